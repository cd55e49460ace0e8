/** What a compiler knows before it has read anything: its macros and its include folders. */
import os from "node:os";
import path from "node:path";
import { isProjectFlag, type Flag } from "./commands.ts";
import { isFile, realPath } from "./includes.ts";
import { run, type Finished } from "./run.ts";

/** From each name, with its parameters if it has any, to its text. */
export type Macros = ReadonlyMap<string, string>;

export interface Predefined extends Finished {
  readonly macros: Macros;
  readonly searchPath: readonly string[];
  /** Those of `searchPath` that hold macOS frameworks. */
  readonly frameworkFolders: readonly string[];
}

export async function predefinedBy(program: string, flags: readonly Flag[]): Promise<Predefined> {
  const answer = await run(program, [...flags.flat(), "-x", "c++", "-E", "-dM", "-v", os.devNull]);
  const searched =
    /#include "\.\.\." search starts here:(.*)End of search list/s.exec(answer.stderr)?.[1] ?? "";
  const folders = [...searched.matchAll(/^ (.+?)( \(framework directory\))?$/gm)].map(
    ([, folder = "", isFramework]) => ({ folder: path.resolve(folder), isFramework }),
  );
  const definitions = answer.stdout.matchAll(/^#define (\S+) ?(.*)/gm);
  return {
    ...answer,
    macros: new Map([...definitions].map(([, name = "", text = ""]) => [name, text])),
    searchPath: folders.map(({ folder }) => folder),
    frameworkFolders: folders.filter((each) => each.isFramework).map(({ folder }) => folder),
  };
}

/** Enough of a compiler to run it. */
interface Driver {
  readonly program: string;
  readonly flags: readonly Flag[];
}

/** The compiler as it is for any project, with only the flags that choose a machine and a library. */
export function withoutProject<Given extends Driver>(compiler: Given): Given {
  return { ...compiler, flags: compiler.flags.filter((flag) => !isProjectFlag(flag)) };
}

/** What the compiler prints for a flag such as `-dumpmachine`. */
export async function askCompiler({ program, flags }: Driver, question: string): Promise<string> {
  return (await run(program, [...flags.flat(), question])).stdout.trim();
}

/** Where the headers are that come with the compiler itself, such as stddef.h and omp.h. */
export async function builtinFolderOf(compiler: Driver): Promise<string> {
  return path.resolve(await askCompiler(compiler, "-print-file-name=include"));
}

/** A compiler's own include folders. */
export interface SystemFolders {
  /** Those that CPATH and its kin put first. */
  readonly first: readonly string[];
  /** Those of the C++ standard library. */
  readonly library: readonly string[];
  /** Those that are searched after the built-in headers. */
  readonly others: readonly string[];
}

export function splitSearchPath(searchPath: readonly string[], builtin: string): SystemFolders {
  const at = searchPath.findIndex((folder) => realPath(folder) === realPath(builtin));
  const before = at < 0 ? searchPath : searchPath.slice(0, at);
  const start = Math.max(
    0,
    before.findIndex((folder) => isFile(path.join(folder, "cstddef"))),
  );
  const others = at < 0 ? [] : searchPath.slice(at + 1);
  return { first: before.slice(0, start), library: before.slice(start), others };
}

/** The real paths of the folders that hold the compiler's C++ standard library. */
export async function standardFoldersOf(compiler: Driver): Promise<string[]> {
  const { program, flags } = withoutProject(compiler);
  const [{ searchPath }, builtin] = await Promise.all([
    predefinedBy(program, flags),
    builtinFolderOf(compiler),
  ]);
  return splitSearchPath(searchPath, builtin).library.flatMap((folder) => realPath(folder) ?? []);
}
