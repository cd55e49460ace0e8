/** Says why CastXML cannot parse what the compiler accepts, and what cures it. */
import type { Problem } from "../diagnostics/diagnostic.ts";
import { standardFlag, withStandard, type Compiler } from "../toolchain/compiler.ts";
import { isWithin, realPath } from "../toolchain/includes.ts";
import { parseErrors } from "../toolchain/messages.ts";
import { predefinedBy, standardFoldersOf, withoutProject } from "../toolchain/predefined.ts";
import { isNewer } from "../versions.ts";
import { newestCastXml, type CastXml } from "./find.ts";
import { upgradeCommand } from "./packages.ts";
import type { Pair } from "./strategies.ts";
import { tryStandardLibrary } from "./trial.ts";

/** `refusals` are what each strategy printed, in the order that they were tried. */
export async function parseFailure(pair: Pair, refusals: readonly string[]): Promise<Problem> {
  const { castxml, compiler } = pair;
  const library = await standardFoldersOf(compiler);
  // A strategy that got through the standard library shows what else is wrong.
  const error = refusals
    .flatMap((printed) => parseErrors(printed).slice(0, 1))
    .find(({ file }) => !library.some((folder) => isWithin(folder, realPath(file) ?? file)));
  const [first = ""] = refusals;
  const isCrash = refusals.every((printed) => parseErrors(printed).length === 0);
  if ((!error && !isCrash) || "errors" in (await tryStandardLibrary(pair)))
    return libraryMismatch(pair, first);
  return {
    code: "castxml-failed",
    message: `CastXML ${castxml.version} cannot parse what ${compiler.release} accepts: ${error?.message ?? first.trim()}`,
    position: error && { file: error.file, line: error.line, column: error.column },
    hint: `hide this code from it with \`#ifndef __castxml__\`, or ${await newerCastXml(castxml)}`,
  };
}

/** For a CastXML whose clang is too old for the compiler's standard library. */
export async function libraryMismatch(pair: Pair, printed: string): Promise<Problem> {
  const { castxml, compiler } = pair;
  const standard = standardFlag(compiler);
  const oldest = standard.replace(/..$/, "17");
  const worksWithOldest =
    oldest !== standard &&
    "works" in (await tryStandardLibrary({ ...pair, compiler: withStandard(compiler, oldest) }));
  const cause = parseErrors(printed)[0]?.message ?? printed.trim().split("\n")[0];
  return {
    code: "castxml-failed",
    message: `CastXML ${castxml.version}, which is clang ${castxml.clang}, cannot parse the standard library of ${compiler.release} (${await libraryOf(compiler)}, ${standard}): ${cause}`,
    hint: `${await newerCastXml(castxml)}${worksWithOldest ? `. This one does parse it with ${oldest}` : ""}`,
  };
}

async function newerCastXml({ version }: CastXml): Promise<string> {
  const newest = await newestCastXml();
  return newest && isNewer(newest.version, version)
    ? `use the CastXML ${newest.version} that is installed, with \`-g ${newest.program}\` or CMake's \`-DAUTOBIND_CASTXML=${newest.program}\``
    : `get a newer CastXML with \`${await upgradeCommand(version)}\``;
}

async function libraryOf(compiler: Compiler): Promise<string> {
  const { program, flags } = withoutProject(compiler);
  const { macros } = await predefinedBy(program, [...flags, ["-include", "cstddef"]]);
  const libcxx = macros.get("_LIBCPP_VERSION");
  // 14000 is release 14, and from 16 on there is one digit more.
  if (libcxx !== undefined) return `libc++ ${libcxx.slice(0, 2)}`;
  return `libstdc++ ${macros.get("_GLIBCXX_RELEASE") ?? ""}`.trim();
}
