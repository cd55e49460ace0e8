import { statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { cmake, mustRun, python, root, run, Workspace } from "../support/tools.ts";

/** A user's CMake project, with its build folder in build/. */
export class Project extends Workspace {
  constructor(body: string, files: Record<string, string> = {}, prefix?: string) {
    super(
      {
        "CMakeLists.txt": `cmake_minimum_required(VERSION 3.18)\nproject(user CXX)\n${body}\n`,
        ...files,
      },
      prefix,
    );
  }

  program = cmake;

  tryConfigure(...words: string[]) {
    return run(this.program, [
      "-S",
      this.folder,
      "-B",
      this.path("build"),
      `-DAutoBind_DIR=${root}`,
      `-DPython_EXECUTABLE=${python}`,
      ...words,
    ]);
  }

  async configure(...words: string[]) {
    const { exitCode, all } = await this.tryConfigure(...words);
    if (exitCode !== 0) throw new Error(all);
    return all;
  }

  build(...words: string[]) {
    return mustRun(this.program, ["--build", this.path("build"), "-j2", ...words]).finally(() =>
      this.nextClockTick(),
    );
  }

  /** File times move in steps, and no build tool sees an edit made in the step that it ended in. */
  private async nextClockTick() {
    const now = () => {
      this.write({ clock: "tick" });
      return statSync(this.path("clock")).mtimeMs;
    };
    const end = now();
    do await setTimeout(20);
    while (now() <= end);
  }
}
