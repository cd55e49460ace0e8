/** Whether CastXML can parse a compiler's standard library. It is the usual way for the two to clash. */
import type { CastXml } from "../castxml/find.ts";
import { Parser } from "../castxml/parser.ts";
import { AutoBindError, Diagnostics, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { Timings } from "../diagnostics/timings.ts";
import type { Spec } from "../spec/spec.ts";
import type { Compiler } from "../toolchain/compiler.ts";
import { withScratch } from "../toolchain/scratch.ts";

const includes = (names: string): string =>
  names
    .split(/\s+/)
    .map((name) => `#if __has_include(<${name}>)\n#include <${name}>\n#endif`)
    .join("\n");

const source = `#include <string>
${includes(`algorithm array chrono cmath complex filesystem functional iostream map memory optional set
  string_view tuple unordered_map variant vector`)}
#if __cplusplus > 201703L
${includes("compare concepts span")}
#endif
`;

const nothing: Spec = {
  file: "",
  headers: [],
  entries: [],
  discoveries: [],
  rules: [],
  dropped: [],
  sources: [],
};

/** Runs the parser as a real run does, with all its fixes. */
async function failureOf(castxml: CastXml, compiler: Compiler): Promise<Diagnostic | undefined> {
  try {
    await withScratch(async (scratch) => {
      const bench = {
        compiler,
        castxml,
        scratch,
        diagnostics: new Diagnostics(),
        timings: new Timings(),
      };
      const parser = await Parser.open(
        { ...bench, source: (more = "") => source + more },
        nothing,
        new Map(),
        [],
      );
      await parser.parse([]);
    });
    return undefined;
  } catch (error) {
    if (error instanceof AutoBindError) return error.diagnostics[0];
    throw error;
  }
}

export async function tryStandardLibrary(
  castxml: CastXml,
  compiler: Compiler,
  diagnostics: Diagnostics,
): Promise<{ text: string; note?: string }> {
  const standard = compiler.flags.at(-1)?.[0] ?? "";
  const later = standard.replace(/17$/, "20");
  const flags = [...compiler.flags.slice(0, -1), [later] as const];
  const [failure, laterFailure] = await Promise.all([
    failureOf(castxml, compiler),
    later === standard ? undefined : failureOf(castxml, { ...compiler, flags }),
  ]);
  const remedy = `its clang ${castxml.clang} is probably older than the library. Put a newer CastXML on the PATH (from apt, brew or conda-forge; PyPI's is old), or choose an older compiler with CXX, or an earlier standard`;
  if (failure) {
    const isCompilers = failure.code === "header-error";
    diagnostics.error({
      ...failure,
      hint: isCompilers
        ? "the compiler cannot use its own standard library; install it, as with `apt install g++`, or check the flags"
        : remedy,
    });
    return {
      text: `${isCompilers ? "the compiler cannot compile" : "CastXML cannot parse"} it with ${standard}`,
    };
  }
  if (laterFailure)
    return { text: `CastXML parses it with ${standard}, and not with ${later}`, note: remedy };
  return { text: `CastXML parses it with ${[...new Set([standard, later])].join(" and ")}` };
}
