/** The CMake project that a library already has, which the module joins. */
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import type { Settings } from "../spec/settings.ts";
import { isFile, realPath } from "../toolchain/includes.ts";
import type { Scratch } from "../toolchain/scratch.ts";
import { readTargets, type Target } from "./cmake-targets.ts";
import type { Host } from "./project.ts";
import { chooseTargets } from "./target-choice.ts";

export interface FoundHost {
  readonly all: readonly Target[];
  readonly chosen: readonly Target[];
}

interface Library {
  readonly headers: readonly string[];
  readonly root: string;
  /** The user has named its sources, or a built library. */
  readonly isGiven: boolean;
  readonly settings: Settings;
}

/** None where the folder has no CMakeLists.txt, or one that makes a module already. */
export async function findHost(
  { headers, root, isGiven, settings }: Library,
  scratch: Scratch,
  diagnostics: Diagnostics,
): Promise<FoundHost | undefined> {
  const lists = path.join(settings.output, "CMakeLists.txt");
  const named = settings.cmake_target ?? [];
  if (!isFile(lists) && named.length > 0) {
    diagnostics.stop({
      code: "bad-argument",
      message: `\`--cmake_target\` needs ${displayPath(lists)}`,
      hint: "run `init` in the folder of the project's top CMakeLists.txt, without `-o`",
    });
  }
  if (!isFile(lists) || /autobind_add_module/i.test(readFileSync(lists, "utf8"))) return undefined;

  const source = realPath(settings.output) ?? settings.output;
  const targets = await readTargets(source, scratch.path("build"), settings.compiler);
  if (targets.failure !== undefined) {
    diagnostics.warn({
      code: "unreadable-file",
      message: `cannot ask CMake for the targets of ${displayPath(lists)}: ${targets.failure}`,
      hint: `they are read from its text instead. If the project needs settings, ${settings.backend === "c" ? "give them to `cmake` when you build" : "add them to `cmake.define` in pyproject.toml"}`,
    });
  }
  const needsNone = isGiven && named.length === 0;
  const chosen = needsNone ? [] : chooseTargets(targets, { headers, named, root }, diagnostics);
  return { all: targets.all, chosen };
}

export function hostFor(wanted: string, { all, chosen }: FoundHost): Host {
  let target = wanted;
  while (all.some(({ name }) => name === target)) target += "_module";
  return { target, libraries: chosen.map(({ name }) => name), component: "autobind" };
}
