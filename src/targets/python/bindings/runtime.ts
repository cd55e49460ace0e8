/**
 * Joins the helpers in include/autobind into two files for the output folder, so that generated
 * code compiles with no path into AutoBind and always with the helpers that it was written for.
 */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { BackendName } from "../../../backends.ts";
import { asSystemHeader, includeFolder, includeJoiner } from "../../../emit/runtime.ts";
import type { Feature } from "../plan/plan.ts";

/** Modules share their tables only if their helpers are the same to the letter. */
function runtimeVersion(): string {
  const names = readdirSync(includeFolder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /^autobind\b.*\.[hi]pp$/.test(name),
  );
  const hash = createHash("sha256");
  for (const name of names.sort()) hash.update(readFileSync(path.join(includeFolder, name)));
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
  const join = includeJoiner((name) => name.replace("/backend/", `/${backend}/`));
  const withFeatures = (core: string): string => {
    const others = [...features]
      .sort()
      .map((feature) => `autobind/features/${feature}${path.extname(core)}`);
    return [core, ...others.filter((name) => existsSync(path.join(includeFolder, name)))]
      .map(join)
      .join("\n");
  };
  return {
    header: `#pragma once\n${asSystemHeader}${withFeatures("autobind/autobind.hpp")}`,
    implementation: `${asSystemHeader}#define AUTOBIND_RUNTIME_VERSION "${runtimeVersion()}"\n${withFeatures("autobind/runtime/runtime.ipp")}`,
  };
}
