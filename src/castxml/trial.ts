/** Finds out how a CastXML can parse a compiler's standard library, by trying. */
import { version } from "../package-root.ts";
import { recall, remember } from "../toolchain/cache.ts";
import { withoutProject } from "../toolchain/predefined.ts";
import { run } from "../toolchain/run.ts";
import { flagsFor, type Pair, type Strategy } from "./strategies.ts";

const includes = (names: string): string =>
  names
    .split(/\s+/)
    .map((name) => `#if __has_include(<${name}>)\n#include <${name}>\n#endif`)
    .join("\n");

/** The headers that most libraries use. */
export const sample = `#include <string>
${includes(`algorithm array chrono cmath complex filesystem functional iostream limits map memory
  optional set string_view tuple unordered_map variant vector`)}
#if __cplusplus > 201703L
${includes("compare concepts span")}
#endif
`;

/** The first strategy that parses the sample, or what the last one printed. */
export type Verdict = { readonly works: Strategy } | { readonly errors: string };

export async function tryStandardLibrary(pair: Pair): Promise<Verdict> {
  const bare = { ...pair, compiler: withoutProject(pair.compiler) };
  const input = pair.scratch.write("sample.cpp", sample);
  let errors = "";
  for (const strategy of ["imitate", "itself"] as const) {
    const words = [...(await flagsFor(strategy, bare)), "-ferror-limit=1", "-fsyntax-only", input];
    const { ok, stderr } = await run(pair.castxml.program, words);
    if (ok) return { works: strategy };
    errors = stderr;
  }
  return { errors };
}

const imitationFirst: readonly Strategy[] = ["imitate", "imitate-late", "itself"];
const imitationLast: readonly Strategy[] = ["imitate-late", "itself", "imitate"];

/**
 * The order in which to try the strategies on the user's headers. None is left out: those may need
 * less of the standard library than the sample does, or hold code that only one strategy can parse.
 */
export async function strategiesFor(pair: Pair): Promise<readonly Strategy[]> {
  const { program, release, flags, parserOnly } = withoutProject(pair.compiler);
  const key = { version, castxml: pair.castxml, program, release, flags, parserOnly };
  let first = recall("toolchains", key);
  if (first !== "imitate" && first !== "itself") {
    const verdict = await tryStandardLibrary(pair);
    first = "works" in verdict ? verdict.works : "imitate";
    remember("toolchains", key, first);
  }
  return first === "imitate" ? imitationFirst : imitationLast;
}
