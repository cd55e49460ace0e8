/**
 * The ways in which CastXML, which is a clang, can stand in for the user's compiler.
 *
 * The more it claims to be that compiler, the surer it is to see the same declarations, and the
 * likelier to meet syntax that only that compiler has.
 */
import path from "node:path";
import { isProjectFlag } from "../toolchain/commands.ts";
import { standardFlag, type Compiler } from "../toolchain/compiler.ts";
import { isWithin, realPath } from "../toolchain/includes.ts";
import {
  askCompiler,
  builtinFolderOf,
  predefinedBy,
  splitSearchPath,
  withoutProject,
  type Macros,
} from "../toolchain/predefined.ts";
import type { Scratch } from "../toolchain/scratch.ts";
import type { CastXml } from "./find.ts";

export type Strategy =
  /** It has all of the compiler's macros. */
  | "imitate"
  /** It reads the standard library as itself, and then takes the compiler's name and version. */
  | "imitate-late"
  /** It takes only the compiler's target and include folders. */
  | "itself";

export interface Pair {
  readonly castxml: CastXml;
  readonly compiler: Compiler;
  readonly scratch: Scratch;
}

const alwaysGiven = [
  // Imported CMake targets are system headers, whose comments clang otherwise drops.
  "-fretain-comments-from-system-headers",
  "-ferror-limit=0",
  "-fno-caret-diagnostics",
  "-w",
  "-fsized-deallocation",
  // g++'s own headers name a deallocator in this attribute, and clang takes no argument there.
  "-D__malloc__(...)=",
];

const languageFlag =
  /^(--sysroot|-isysroot|-std=|-stdlib=|-f(no-)?(char8_t|(un)?signed-char|ms-extensions))/;

/** `includers` says for each file of the compiler's run which file included it. */
export async function flagsFor(
  strategy: Strategy,
  pair: Pair,
  includers: ReadonlyMap<string, string> = new Map(),
): Promise<string[]> {
  const { compiler } = pair;
  const builtin = await builtinFolderOf(compiler);
  const shared = compiler.flags.filter((flag) => isProjectFlag(flag) || languageFlag.test(flag[0]));
  return [
    // clang's driver would load a precompiled header that lies beside the file, whoever made it.
    ...shared.flatMap((flag) =>
      flag[0] === "-include" ? flag.flatMap((word) => ["-Xclang", word]) : flag,
    ),
    ...(strategy === "imitate"
      ? imitation(pair)
      : await asItself(pair, builtin, strategy === "imitate-late" ? includers : undefined)),
    // CastXML's built-in headers replace the compiler's, and lack some, such as omp.h.
    ...["-idirafter", builtin],
    ...compiler.parserOnly,
    ...alwaysGiven,
  ];
}

function imitation({ castxml, compiler }: Pair): string[] {
  const { program, flags } = withoutProject(compiler);
  // g++'s value makes std::variant use constrained destructors, which clang has only from 16.
  const concepts =
    !standardFlag(compiler).endsWith("17") && castxml.clang < 16
      ? ["-U__cpp_concepts", "-D__cpp_concepts=201907L"]
      : [];
  const imitated = ["--castxml-cc-gnu", "(", program, ...flags.flat(), ")"];
  return [...imitated, "-U__SIZEOF_FLOAT80__", ...concepts];
}

/** With `includers`, it becomes the compiler once the standard library is read. */
async function asItself(
  { compiler, scratch }: Pair,
  builtin: string,
  includers?: ReadonlyMap<string, string>,
): Promise<string[]> {
  const { program, flags } = withoutProject(compiler);
  const [own, plain, target] = await Promise.all([
    predefinedBy(program, flags),
    predefinedBy(program, [[standardFlag(compiler)]]),
    askCompiler(compiler, "-dumpmachine"),
  ]);
  const { first, library, others } = splitSearchPath(own.searchPath, builtin);
  // Flags such as -pthread and -mavx2 show in macros. The flags themselves may be unknown to clang.
  const added = [...own.macros].filter(([name]) => !plain.macros.has(name));
  const prelude = includers && preludeFor(standardHeadersIn(includers, library), own.macros);
  return [
    `--target=${target}`,
    ...flags.flat().filter((flag) => /^-m(32|64|x32)$/.test(flag)),
    ...added.map(([name, text]) => `-D${name}=${text}`),
    "-nostdlibinc",
    "-nostdinc++",
    ...[...first, ...library].flatMap((folder) => ["-isystem", folder]),
    ...others.flatMap((folder) => [
      own.frameworkFolders.includes(folder) ? "-iframework" : "-idirafter",
      folder,
    ]),
    ...(prelude ? ["-include", scratch.write("prelude.hpp", prelude)] : []),
  ];
}

/** The standard headers that code outside the standard library includes, by their names. */
function standardHeadersIn(
  includers: ReadonlyMap<string, string>,
  library: readonly string[],
): string[] {
  const folders = library.flatMap((folder) => realPath(folder) ?? []);
  const folderOf = (file: string): string | undefined =>
    folders.find((folder) => path.isAbsolute(file) && isWithin(folder, file));
  return [...includers].flatMap(([file, includer]) => {
    const folder = folderOf(file);
    return folder === undefined || folderOf(includer) ? [] : [path.relative(folder, file)];
  });
}

const identity = /^__(GNUC|GNUG|clang|llvm|VERSION|apple_build)/;
const clangIdentity = ["", "_major", "_minor", "_patchlevel", "_version"]
  .map((part) => `__clang${part}__`)
  .concat("__llvm__");

/** A module too has the standard library before the user's headers, so that changes no meaning. */
function preludeFor(headers: readonly string[], macros: Macros): string {
  const taken = [...macros].filter(([name]) => identity.test(name));
  return [
    // The C library decides in its first headers what the compiler can do.
    ...["cstdlib", "cmath", ...headers].map((name) => `#include <${name}>`),
    ...[...clangIdentity, ...taken.map(([name]) => name)].map((name) => `#undef ${name}`),
    ...taken.map(([name, text]) => `#define ${name} ${text}`),
    "",
  ].join("\n");
}
