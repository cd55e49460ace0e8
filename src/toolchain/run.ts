import { execa } from "execa";

export interface Finished {
  readonly ok: boolean;
  /** False if the program could not be started at all. */
  readonly started: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a tool in the C locale, since its messages are parsed and quoted in the report. */
export async function run(
  program: string,
  words: readonly string[],
  folder?: string,
): Promise<Finished> {
  const { failed, exitCode, signal, stdout, stderr } = await execa(program, words, {
    cwd: folder,
    env: { LC_ALL: "C" },
    stdin: "ignore",
    reject: false,
    maxBuffer: 1024 ** 3,
  });
  const ending = signal ? `\n${program} was ended by ${signal}` : "";
  return {
    ok: !failed,
    started: exitCode !== undefined || signal !== undefined,
    stdout,
    stderr: stderr + ending,
  };
}
