/** Python.h comes before the user's headers, and its macros would replace their names. */
import type { Compiler } from "../toolchain/compiler.ts";
import { realPath } from "../toolchain/includes.ts";
import { run } from "../toolchain/run.ts";
import type { Scratch } from "../toolchain/scratch.ts";
import type { Token } from "./preprocessed.ts";

/** Without CMake the compiler may not know where Python is. What it includes of the system still counts. */
const source = `#if __has_include(<Python.h>)
#include <Python.h>
#elif __has_include(<sys/stat.h>)
#include <sys/stat.h>
#endif
`;

export interface PythonMacros {
  /** Those that take no arguments, and stand for something other than their own name. */
  readonly names: ReadonlySet<string>;
  readonly files: ReadonlySet<string | undefined>;
}

export async function pythonMacrosOf(compiler: Compiler, scratch: Scratch): Promise<PythonMacros> {
  const words = ["-w", "-E", "-dM", "-H", scratch.write("python.cpp", source)];
  const { stdout, stderr } = await run(compiler.program, [...compiler.flags.flat(), ...words]);
  const macros = [...stdout.matchAll(/^#define (\w+)(?: (.*))?$/gm)];
  return {
    names: new Set(macros.flatMap(([, name = "", text]) => (name === text ? [] : name))),
    files: new Set([...stderr.matchAll(/^\.+ (.*)/gm)].map(([, file = ""]) => realPath(file))),
  };
}

/** A word that is left in the preprocessed headers was no macro to them. Reserved ones are the system's. */
export function clashingMacros({ names, files }: PythonMacros, tokens: readonly Token[]): string[] {
  const clashing = tokens.filter(
    ({ text, file }) => names.has(text) && !files.has(file) && !/^_[A-Z_]/.test(text),
  );
  return [...new Set(clashing.map(({ text }) => text))].sort();
}
