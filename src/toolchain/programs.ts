import { existsSync } from "node:fs";
import path from "node:path";

/** Every program of this name on the PATH, in its order. */
export function programsNamed(name: string): string[] {
  return (process.env["PATH"] ?? "")
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.resolve(folder, process.platform === "win32" ? `${name}.exe` : name))
    .filter(existsSync);
}
