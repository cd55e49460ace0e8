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

const core = {
  header: "autobind/autobind.hpp",
  entry: "autobind/entry.hpp",
  declarations: "autobind/runtime/internals.ipp",
  implementation: "autobind/runtime/runtime.ipp",
};

/** Modules share their tables only if their helpers are the same to the letter. */
export function runtimeVersion(): string {
  const names = readdirSync(includeFolder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /^autobind\b.*\.[hi]pp$/.test(name),
  );
  const hash = createHash("sha256");
  for (const name of names.sort()) hash.update(readFileSync(path.join(includeFolder, name)));
  return hash.digest("hex").slice(0, 16);
}

function joinerFor(backend: BackendName): (name: string) => string {
  return includeJoiner((name) => name.replace("/backend/", `/${backend}/`));
}

function opening(version: string): string {
  return `${asSystemHeader}#define AUTOBIND_RUNTIME_VERSION "${version}"\n`;
}

/** What all modules have in common. A build that compiles it apart defines the macro with its version. */
export function coreRuntime(backend: BackendName): string {
  return opening(runtimeVersion()) + Object.values(core).map(joinerFor(backend)).join("\n");
}

export interface RuntimeFiles {
  readonly header: string;
  /** The main file includes it. */
  readonly implementation: string;
}

export interface RuntimeUse {
  readonly features: ReadonlySet<Feature>;
  readonly backend: BackendName;
  /** The line that includes the header. */
  readonly includeHeader: string;
  /** A build may compile the core apart. */
  readonly mayLinkCore: boolean;
}

/** A module compiles only the features that it uses. */
export function runtimeFiles({
  features,
  backend,
  includeHeader,
  mayLinkCore,
}: RuntimeUse): RuntimeFiles {
  const [join, version] = [joinerFor(backend), runtimeVersion()];
  const ofFeatures = (extension: string): string[] =>
    [...features]
      .sort()
      .map((feature) => `autobind/features/${feature}.${extension}`)
      .filter((name) => existsSync(path.join(includeFolder, name)));
  const unlessLinked = (code: string): string =>
    mayLinkCore ? `#if !defined(AUTOBIND_LINKED_RUNTIME_${version})\n${code}\n#endif\n` : code;
  const forFeatures = ofFeatures("ipp").length > 0 ? (code: string) => code : unlessLinked;
  const header = [core.header, ...ofFeatures("hpp")].map(join);
  const implementation = [
    forFeatures(includeHeader),
    join(core.entry),
    forFeatures(join(core.declarations)),
    unlessLinked(join(core.implementation)),
    ...ofFeatures("ipp").map(join),
  ];
  return {
    header: `#pragma once\n${asSystemHeader}${header.join("\n")}`,
    implementation: opening(version) + implementation.join("\n"),
  };
}
