import { execa } from "execa";
import { isSupervised, tell, uninterrupted } from "../supervised.ts";

export interface Finished {
  readonly ok: boolean;
  /** False if the program could not be started at all. */
  readonly started: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

const options = {
  env: { LC_ALL: "C" },
  stdin: "ignore",
  reject: false,
  maxBuffer: 1024 ** 3,
  // A compiler starts programs of its own, which only a process group lets the supervisor end.
  detached: isSupervised && process.platform !== "win32",
} as const;

/** Runs a tool in the C locale, since its messages are parsed and quoted in the report. */
export async function run(
  program: string,
  words: readonly string[],
  folder?: string,
): Promise<Finished> {
  const child = uninterrupted(() => {
    const started = execa(program, words, { ...options, cwd: folder });
    if (started.pid !== undefined) tell("hold", started.pid);
    return started;
  });
  const { failed, exitCode, signal, stdout, stderr } = await child;
  if (child.pid !== undefined) tell("release", child.pid);
  const ending = signal ? `\n${program} was ended by ${signal}` : "";
  return {
    ok: !failed,
    started: exitCode !== undefined || signal !== undefined,
    stdout,
    stderr: stderr + ending,
  };
}
