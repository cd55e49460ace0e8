/** A glance at source files, for choices that must be made before a compiler can run. */
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import path from "node:path";

export const cxxSource = /\.(cpp|cc|cxx|c\+\+|cp|C|CPP|mm)$/;
export const headerFile = /\.(h|hh|hpp|hxx|h\+\+)$/i;

export function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

export function isFolder(file: string): boolean {
  return existsSync(file) && !isFile(file);
}

export function isWithin(folder: string, file: string): boolean {
  return path.relative(folder, file).split(path.sep)[0] !== "..";
}

export function realPath(file: string): string | undefined {
  try {
    return realpathSync(file);
  } catch {
    return undefined;
  }
}

/** A file's text without its comments. It is empty if the file cannot be read. */
export function codeOf(file: string): string {
  try {
    return readFileSync(file, "utf8").replace(
      /("(?:\\.|[^"\\\n])*")|\/\/.*|\/\*[^]*?\*\//g,
      (_, literal: string | undefined) => literal ?? " ",
    );
  } catch {
    return "";
  }
}

/** The names in a file's `#include` lines, whatever conditions stand around them. */
export function includesOf(file: string): string[] {
  return [...codeOf(file).matchAll(/^\s*#\s*include\s*(?:"(.+?)"|<(.+?)>)/gm)].map(
    ([, quoted, bracketed]) => quoted ?? bracketed ?? "",
  );
}
