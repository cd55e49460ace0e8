/**
 * Joins the helpers in include/autobind into two files for the output folder, so that generated
 * code compiles with no path into AutoBind and always with the helpers that it was written for.
 */
import { readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "../../package-root.ts";

export function runtimeFiles(): { header: string; implementation: string } {
  const seen = new Set<string>();
  const join = (name: string): string => {
    if (seen.has(name)) return "";
    seen.add(name);
    return readFileSync(path.join(packageRoot, "include", name), "utf8")
      .replace("#pragma once\n", "")
      .replace(/^#include "(autobind\/.*)"$/gm, (_, inner: string) => join(inner));
  };
  return {
    header: `#pragma once\n${join("autobind/autobind.hpp")}`,
    implementation: join("autobind/runtime/runtime.ipp"),
  };
}
