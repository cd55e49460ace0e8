import { programsNamed } from "../toolchain/programs.ts";

/** The interpreter that CMake and `pip` would take in this shell. */
export function findPython(): string | undefined {
  return ["python3", "python"].flatMap(programsNamed)[0];
}
