/** The user's C++ compiler, with the flags that the module will be built with. */
import os from "node:os";
import path from "node:path";
import { split } from "shlex";
import {
  messageOf,
  type Diagnostics,
  type Position,
  type Problem,
} from "../diagnostics/diagnostic.ts";
import type { Settings } from "../spec/settings.ts";
import { languageFlags, linkWords, type Flag } from "./commands.ts";
import { readCommands, warnOfUnreadFiles } from "./database.ts";
import { fittingCommand, languageOf } from "./fitting-command.ts";
import { predefinedBy, type Macros } from "./predefined.ts";
import { run } from "./run.ts";

export interface Linker {
  readonly program: string;
  /** What follows the object file: flags and libraries. */
  readonly words: readonly string[];
  readonly directory: string;
  /** Whose options it takes. */
  readonly format: "gnu" | "apple";
}

export interface Compiler {
  readonly program: string;
  readonly flags: readonly Flag[];
  /** Flags of `compiler_opts` that only the parser, which is clang, knows. */
  readonly parserOnly: readonly string[];
  /** Macros that the recorded command lacks, and so the module would not be built with. */
  readonly ownDefines: readonly string[];
  readonly isClang: boolean;
  /** Such as `g++ 14.2.0`, whatever the program is called. */
  readonly release: string;
  /** Where `#include "..."` looks, in order. */
  readonly searchPath: readonly string[];
  /** Absent where the libraries are unknown, so that symbols cannot be checked. */
  readonly linker?: Linker;
}

/** The `listed` headers decide which entry of a compile_commands.json is followed. */
export async function findCompiler(
  settings: Settings,
  diagnostics: Diagnostics,
  listed?: { readonly headers: readonly { readonly text: string }[] },
): Promise<Compiler | undefined> {
  const recorded = recordedCommand(
    settings,
    listed?.headers.map(({ text }) => text) ?? [],
    diagnostics,
  );
  const { program, own, recordedFlags, parserOnly } = await chooseCommand(
    settings,
    recorded,
    diagnostics,
  );
  const given = [...own, ...recordedFlags];

  const answer = await predefinedBy(program, given);
  if (!answer.ok) {
    diagnostics.error(compilerFault(program, answer, settings.positionOf("compiler")));
    return undefined;
  }
  return {
    program,
    flags: [
      ...given.filter(([flag]) => !flag.startsWith("-std=")),
      [`-std=${standardOf(answer.macros)}`],
    ],
    parserOnly: parserOnly.flat(),
    ownDefines: recorded
      ? own
          .map((flag) => flag.join(""))
          .filter((flag) => flag.startsWith("-D"))
          .map((flag) => flag.slice(2))
      : [],
    isClang: answer.macros.has("__clang__"),
    release: releaseOf(answer.macros),
    searchPath: answer.searchPath,
    linker: settings.check_symbols
      ? findLinker(settings, program, answer.macros, diagnostics)
      : undefined,
  };
}

type Recorded = ReturnType<typeof fittingCommand>;

function recordedCommand(
  settings: Settings,
  headers: readonly string[],
  diagnostics: Diagnostics,
): Recorded {
  if (!settings.compile_commands) return undefined;
  const folders = [
    path.dirname(settings.input_yaml),
    ...(settings.include_dirs ?? []),
    ...(settings.system_include_dirs ?? []),
  ];
  const recorded = fittingCommand(
    readCommands(settings.compile_commands, diagnostics),
    headers,
    folders,
  );
  if (recorded) warnOfUnreadFiles(recorded, diagnostics);
  return recorded;
}

/** The program, with the flags that the settings give and those that were recorded. */
async function chooseCommand(
  settings: Settings,
  recorded: Recorded,
  diagnostics: Diagnostics,
): Promise<{ program: string } & Record<"own" | "recordedFlags" | "parserOnly", Flag[]>> {
  const fromEnvironment = wordsOf("CXX", process.env["CXX"], diagnostics).filter(
    (word) => !/(ccache|distcc)$/.test(word),
  );
  // Of a C library's command, only what the preprocessor takes holds for C++ too.
  const isCxx = recorded !== undefined && languageOf(recorded) === "c++";
  const program =
    settings.compiler ?? (isCxx ? recorded.program : undefined) ?? fromEnvironment[0] ?? "c++";
  const isFromEnvironment = settings.compiler === undefined && !isCxx;
  const recordedFlags = (recorded ? languageFlags(recorded.words, recorded.directory) : []).filter(
    ([flag]) => isCxx || /^-([IDUF]|i|-sysroot)/.test(flag),
  );
  const position = settings.positionOf("compiler_opts");
  const extraWords = wordsOf("compiler_opts", settings.compiler_opts, diagnostics, position);
  const extra = languageFlags(
    [...(isFromEnvironment ? fromEnvironment.slice(1) : []), ...extraWords],
    process.cwd(),
  );
  const parserOnly = await refusedBy(program, extra);
  const own: Flag[] = [
    ["-iquote", path.dirname(settings.input_yaml)],
    ...(settings.include_dirs ?? []).map((folder): Flag => ["-I", folder]),
    ...(settings.system_include_dirs ?? []).map((folder): Flag => ["-isystem", folder]),
    ...(settings.framework_dirs ?? []).map((folder): Flag => ["-F", folder]),
    ...(settings.defines ?? []).map((define): Flag => ["-D", define.replace(/^-D/, "")]),
    ...extra.filter((flag) => !parserOnly.includes(flag)),
    ...(settings.std ? [[`-std=${settings.std}`] as const] : []),
  ];
  return { program, own, recordedFlags, parserOnly };
}

function compilerFault(
  program: string,
  answer: { readonly started: boolean; readonly stderr: string },
  position: Position | undefined,
): Problem {
  const complaint = /^.*error.*$/m.exec(answer.stderr)?.[0] ?? answer.stderr.trim();
  return {
    code: "no-compiler",
    message: answer.started
      ? `the C++ compiler refuses its flags: ${complaint}`
      : `cannot run the C++ compiler \`${program}\``,
    position,
    hint: answer.started
      ? "check `std` and `compiler_opts`"
      : "install g++ or clang++, or name the compiler with `--compiler`",
  };
}

async function refusedBy(program: string, flags: readonly Flag[]): Promise<Flag[]> {
  const doubtful = flags.filter(([flag]) => !/^-([IDU]|i|std=)/.test(flag));
  const answers = await Promise.all(
    doubtful.map((flag) => run(program, [...flag, "-x", "c++", "-E", os.devNull])),
  );
  return doubtful.filter((_, index) => answers[index]?.started && !answers[index].ok);
}

function wordsOf(
  name: string,
  text: string | undefined,
  diagnostics: Diagnostics,
  position?: Position,
): string[] {
  try {
    return split(text ?? "");
  } catch (error) {
    diagnostics.error({
      code: "bad-value",
      message: `\`${name}\` cannot be split into flags: ${messageOf(error)}`,
      position,
      hint: "quote it as you would in a shell",
    });
    return [];
  }
}

/** The standard in force, by a name that older parsers know too. Generated code needs C++17. */
function standardOf(macros: Macros): string {
  const year = parseInt(macros.get("__cplusplus") ?? "");
  const dialect = macros.has("__STRICT_ANSI__") ? "c++" : "gnu++";
  if (year > 202302) return `${dialect}2c`;
  if (year > 202002) return `${dialect}2b`;
  return dialect + (year > 201703 ? "20" : "17");
}

function releaseOf(macros: Macros): string {
  const [name, parts] = macros.has("__clang__")
    ? ["clang++", ["__clang_major__", "__clang_minor__", "__clang_patchlevel__"]]
    : ["g++", ["__GNUC__", "__GNUC_MINOR__", "__GNUC_PATCHLEVEL__"]];
  return `${name} ${parts.map((part) => macros.get(part)).join(".")}`;
}

/** The `-std=` flag in force. */
export function standardFlag({ flags }: Compiler): string {
  return flags.findLast(([flag]) => flag.startsWith("-std="))?.[0] ?? "";
}

export function withStandard(compiler: Compiler, standard: string): Compiler {
  const others = compiler.flags.filter(([flag]) => !flag.startsWith("-std="));
  return { ...compiler, flags: [...others, [standard]] };
}

function findLinker(
  settings: Settings,
  program: string,
  macros: Macros,
  diagnostics: Diagnostics,
): Linker | undefined {
  const format = macros.has("__APPLE__") ? "apple" : "gnu";
  const recorded = settings.link_commands
    ? readCommands(settings.link_commands, diagnostics)[0]
    : undefined;
  const libraries = settings.link_libraries?.map((name) =>
    name.startsWith("-") || path.isAbsolute(name) ? name : `-l${name}`,
  );
  if (recorded)
    return { ...recorded, format, words: [...linkWords(recorded), ...(libraries ?? [])] };
  return (
    libraries && { program, format, words: ["-shared", ...libraries], directory: process.cwd() }
  );
}
