/** Finds the headers that a wrapper file names. */
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { Diagnostics } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { wideEncodingOf } from "../spec/encoding.ts";
import { withoutHeader } from "../spec/linked-classes.ts";
import { quotedIncludes } from "../spec/module-settings.ts";
import type { LinkedClass, Spec } from "../spec/spec.ts";
import type { Compiler } from "./compiler.ts";
import { isFile } from "./includes.ts";

/** From each header's name in the wrapper file to its real path, in the order of inclusion. */
export type Headers = ReadonlyMap<string, string>;

export function findHeaders(
  spec: Spec,
  compiler: Compiler,
  diagnostics: Diagnostics,
  named = spec.headers,
): Headers {
  const folders = [path.dirname(spec.file), ...compiler.searchPath];
  const found = new Map<string, string>();
  const missing = new Set<string>();
  for (const { text: name, position } of named) {
    if (found.has(name) || missing.has(name)) continue;
    const inFramework = name.replace("/", ".framework/Headers/");
    const candidates = folders.flatMap((folder) =>
      [...new Set([name, inFramework])].map((each) => path.resolve(folder, each)),
    );
    const file = candidates.find(isFile);
    const wide = file === undefined ? undefined : wideEncodingIn(file);
    if (file && !wide) {
      found.set(name, realpathSync(file));
      continue;
    }
    missing.add(name);
    if (wide) {
      // The compiler would report a stray byte for each character, or see an empty file.
      diagnostics.error({
        code: "header-error",
        message: `the header ${name} is saved as ${wide.toUpperCase()}, which the compiler does not read`,
        position,
        hint: "save it as UTF-8",
      });
      continue;
    }
    const neighbours = candidates
      .flatMap(filesBeside)
      .map((other) => path.join(path.dirname(name), other));
    diagnostics.error({
      code: "unknown-header",
      message: `cannot find the header ${name} beside the wrapper file or on the include path`,
      position,
      hint:
        didYouMean(name, neighbours) ??
        "add its folder with `-I`, or in CMake with INCLUDE_DIRS or a linked target",
    });
  }
  return found;
}

/** An entry whose header is missing would only repeat that error in other words. */
export function withoutMissingHeaders(spec: Spec, headers: Headers): Spec {
  const isComplete = spec.headers.every(({ text }) => headers.has(text));
  return {
    ...spec,
    entries: spec.entries.filter(({ header }) =>
      header === undefined ? isComplete : headers.has(header),
    ),
    discoveries: isComplete ? spec.discoveries : [],
  };
}

function wideEncodingIn(file: string): string | undefined {
  try {
    return wideEncodingOf(readFileSync(file));
  } catch {
    return undefined; // the compiler says why it cannot be read
  }
}

function filesBeside(file: string): string[] {
  try {
    return readdirSync(path.dirname(file)).sort();
  } catch {
    return [];
  }
}

/** A header's shortest name under the include path, which is the same on every machine. */
export function includeNamer(compiler: Compiler): (file: string) => string {
  const folders = compiler.searchPath
    .filter(existsSync)
    .map((folder) => realpathSync(folder) + path.sep);
  return (file) => {
    const names = folders
      .filter((folder) => file.startsWith(folder))
      .map((folder) => file.slice(folder.length));
    return names.sort((a, b) => a.length - b.length)[0] ?? file;
  };
}

/** A linked class whose rules name a header that this module cannot include loses those rules. */
export function withFoundHeaders(linked: LinkedClass, spec: Spec, compiler: Compiler): LinkedClass {
  const named = quotedIncludes([linked.rule]);
  const found = findHeaders(spec, compiler, new Diagnostics(), named);
  const missing = named.find(({ text }) => !found.has(text));
  return missing ? withoutHeader(linked, missing.text) : linked;
}
