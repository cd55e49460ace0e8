/**
 * Chooses the entry of a compile_commands.json that fits the listed headers.
 *
 * Headers have no entries, and each target has its own flags. The best guide is the source that
 * implements a header, then one that includes it, then one that lies near it.
 */
import path from "node:path";
import { languageFlags, type Command } from "./commands.ts";
import { cxxSource, headerFile, includesOf, isFile } from "./includes.ts";

export function languageOf({ file, words }: Command): "c++" | "c" | undefined {
  const named = words.includes("-x") ? words[words.lastIndexOf("-x") + 1] : undefined;
  if (named !== undefined) return named.includes("c++") ? "c++" : named === "c" ? "c" : undefined;
  if (cxxSource.test(file) || headerFile.test(file)) return "c++";
  return file.endsWith(".c") ? "c" : undefined;
}

/** `headers` are looked for in `folders`, and then where each command would look. */
export function fittingCommand(
  commands: readonly Command[],
  headers: readonly string[],
  folders: readonly string[],
): Command | undefined {
  const compiling = commands.filter(languageOf);
  if (compiling.length <= 1) return compiling[0] ?? commands[0];
  const known = new Map<string, boolean>();
  const exists = (file: string): boolean => {
    if (!known.has(file)) known.set(file, isFile(file));
    return known.get(file) === true;
  };
  const scored = compiling.map((command) => ({
    command,
    score: scoreOf(command, [...new Set(headers)], folders, exists),
  }));
  const order = (a: readonly number[], b: readonly number[]): number =>
    b.map((value, index) => value - (a[index] ?? 0)).find(Boolean) ?? 0;
  return scored.sort((a, b) => order(a.score, b.score))[0]?.command;
}

/** Each number counts only where those before it are equal. */
function scoreOf(
  command: Command,
  headers: readonly string[],
  folders: readonly string[],
  exists: (file: string) => boolean,
): number[] {
  const source = path.resolve(command.directory, command.file);
  const searched = languageFlags(command.words, command.directory).flatMap(([flag, folder]) =>
    /^-(I|isystem|iquote|idirafter)$/.test(flag) ? (folder ?? []) : [],
  );
  const find = (name: string, first: readonly string[]): string[] =>
    [[...first, ...searched].map((folder) => path.resolve(folder, name)).find(exists) ?? []].flat();
  const found = headers.flatMap((name) => find(name, folders));
  const names = new Set(found.map((file) => path.basename(file)));
  const included = (found.length > 0 ? includesOf(source) : [])
    .filter((name) => names.has(path.basename(name)))
    .flatMap((name) => find(name, [path.dirname(source)]));
  const used = found.filter((file) => file === source || included.includes(file));
  const stemOf = (file: string): string => path.parse(file).name;
  const isReachable = (file: string): boolean =>
    searched.some((folder) => file.startsWith(folder + path.sep));
  const [nearest = ""] = found.toSorted((a, b) => sharedDepth(b, source) - sharedDepth(a, source));
  const ownPart = source.split(path.sep).slice(sharedDepth(nearest, source)).join("/");
  return [
    found.length,
    Number(used.length > 0),
    Number(!/(^|[/_.-])(tests?|examples?|tools(marks?)?)[/_.-]/i.test(ownPart)),
    Number(used.some((file) => stemOf(file) === stemOf(source))),
    used.length,
    found.filter(isReachable).length,
    Number(languageOf(command) === "c++"),
    sharedDepth(nearest, source),
  ];
}

function sharedDepth(a: string, b: string): number {
  const others = b.split(path.sep);
  const index = a.split(path.sep).findIndex((part, at) => part !== others[at]);
  return index < 0 ? others.length : index;
}
