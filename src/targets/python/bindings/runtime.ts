/**
 * Joins the helpers in include/autobind into two files for the output folder, so that generated
 * code compiles with no path into AutoBind and always with the helpers that it was written for.
 */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { BackendName } from "../../../backends.ts";
import { packageRoot } from "../../../package-root.ts";
import type { Feature } from "../plan/plan.ts";

const folder = path.join(packageRoot, "include");

/** No choice of warnings can then stop a build. AutoBind's own tests define the macro. */
const asSystemHeader = `#if defined(__GNUC__) && !defined(AUTOBIND_RUNTIME_WARNINGS)
#pragma GCC system_header
#endif
`;

/** Modules share their tables only if their helpers are the same to the letter. */
function runtimeVersion(): string {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.[hi]pp$/.test(name),
  );
  const hash = createHash("sha256");
  for (const name of names.sort()) hash.update(readFileSync(path.join(folder, name)));
  return hash.digest("hex").slice(0, 16);
}

/** A module compiles only the features that it uses. */
export function runtimeFiles(
  features: ReadonlySet<Feature>,
  backend: BackendName,
): {
  header: string;
  implementation: string;
} {
  const seen = new Set<string>();
  const join = (written: string): string => {
    const name = written.replace("/backend/", `/${backend}/`);
    if (seen.has(name)) return "";
    seen.add(name);
    return readFileSync(path.join(folder, name), "utf8")
      .replace("#pragma once\n", "")
      .replace(/^#include "(autobind\/.*)"$/gm, (_, inner: string) => join(inner));
  };
  const withFeatures = (core: string): string => {
    const others = [...features]
      .sort()
      .map((feature) => `autobind/features/${feature}${path.extname(core)}`);
    return [core, ...others.filter((name) => existsSync(path.join(folder, name)))]
      .map(join)
      .join("\n");
  };
  return {
    header: `#pragma once\n${asSystemHeader}${withFeatures("autobind/autobind.hpp")}`,
    implementation: `${asSystemHeader}#define AUTOBIND_RUNTIME_VERSION "${runtimeVersion()}"\n${withFeatures("autobind/runtime/runtime.ipp")}`,
  };
}
