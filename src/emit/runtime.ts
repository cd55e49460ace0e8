/** Joins the C++ of include/ into files that need no path into AutoBind. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "../package-root.ts";

export const includeFolder = path.join(packageRoot, "include");

/** No choice of warnings can then stop a build. AutoBind's own tests define the macro. */
export const asSystemHeader = `#if defined(__GNUC__) && !defined(AUTOBIND_RUNTIME_WARNINGS)
#pragma GCC system_header
#endif
`;

/** The function that it returns gives a file with all that it includes, and no file twice. */
export function includeJoiner(resolve = (name: string) => name): (name: string) => string {
  const seen = new Set<string>();
  const join = (written: string): string => {
    const name = resolve(written);
    if (seen.has(name)) return "";
    seen.add(name);
    return readFileSync(path.join(includeFolder, name), "utf8")
      .replace("#pragma once\n", "")
      .replace(/^#include "(autobind(?:_c)?\/.*)"$/gm, (_, inner: string) => join(inner));
  };
  return join;
}
