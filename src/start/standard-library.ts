/** Whether CastXML can parse a compiler's standard library. It is the usual way for the two to clash. */
import { libraryMismatch } from "../castxml/failure.ts";
import type { Pair } from "../castxml/strategies.ts";
import { sample, tryStandardLibrary } from "../castxml/trial.ts";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { standardFlag, withStandard } from "../toolchain/compiler.ts";
import { parseErrors } from "../toolchain/messages.ts";
import { run } from "../toolchain/run.ts";

export async function checkStandardLibrary(
  pair: Pair,
  diagnostics: Diagnostics,
): Promise<{ text: string; note?: string }> {
  const { compiler, scratch } = pair;
  const standard = standardFlag(compiler);
  const input = scratch.write("sample.cpp", sample);
  const own = await run(compiler.program, [...compiler.flags.flat(), "-fsyntax-only", input]);
  if (!own.ok) {
    diagnostics.error({
      code: "header-error",
      message: parseErrors(own.stderr)[0]?.message ?? own.stderr.trim(),
      hint: "the compiler cannot use its own standard library; install it, as with `apt install g++`, or check the flags",
    });
    return { text: `the compiler cannot compile it with ${standard}` };
  }

  const later = standard.replace(/17$/, "20");
  const laterPair = { ...pair, compiler: withStandard(compiler, later) };
  const [verdict, laterVerdict] = await Promise.all([
    tryStandardLibrary(pair),
    later === standard ? undefined : tryStandardLibrary(laterPair),
  ]);
  if ("errors" in verdict) {
    diagnostics.error(await libraryMismatch(pair, verdict.errors));
    return { text: `CastXML cannot parse it with ${standard}` };
  }
  if (laterVerdict && "errors" in laterVerdict) {
    const { hint } = await libraryMismatch(laterPair, laterVerdict.errors);
    return { text: `CastXML parses it with ${standard}, and not with ${later}`, note: hint };
  }
  return { text: `CastXML parses it with ${[...new Set([standard, later])].join(" and ")}` };
}
