/** `autobind init`: from some headers to the files of a project that pip can build, or for C that CMake can. */
import path from "node:path";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Settings } from "../spec/settings.ts";
import { findCompiler, type Compiler } from "../toolchain/compiler.ts";
import { isFile, isFolder, isWithin } from "../toolchain/includes.ts";
import { withScratch, type Scratch } from "../toolchain/scratch.ts";
import { findHost, hostFor } from "./host.ts";
import { headersIn, includeFoldersFor, isSource, sourcesFor } from "./library.ts";
import { checkModuleName, moduleNameFor } from "./module-name.ts";
import { originOf } from "./origin.ts";
import type { Project } from "./project.ts";
import { survey } from "./survey.ts";

export interface Request {
  /** Headers, folders of headers, and sources. */
  readonly operands: readonly string[];
  readonly module?: string;
  readonly settings: Settings;
}

export function planProject(request: Request, diagnostics: Diagnostics): Promise<Project> {
  return withScratch((scratch) => plan(request, scratch, diagnostics));
}

async function plan(
  { operands, module, settings }: Request,
  scratch: Scratch,
  diagnostics: Diagnostics,
): Promise<Project> {
  const given = operands.map((name) => name.replaceAll("\\", "/"));
  const root = rootFor(given);
  const names = given.filter((name) => !isSource(name));
  const listed = { headers: names.map((text) => ({ text })) };
  const compiler = (await findCompiler(settings, diagnostics, listed)) ?? diagnostics.stop();
  const headers = [...new Set(names.flatMap((name) => findHeader(name, compiler, diagnostics)))];
  const named = given.filter(isSource).map((name) => path.resolve(name));
  checkFiles(names, named, headers, diagnostics);
  if (module !== undefined) await checkModuleName(module, settings.backend, diagnostics);
  diagnostics.stopIfFailed();

  // With a library to link, the sources are built already.
  const libraries = settings.link_libraries ?? [];
  const isGiven = named.length + libraries.length > 0;
  const host = await findHost({ headers, root, isGiven, settings }, scratch, diagnostics);
  const targets = host?.chosen ?? [];
  const sources = isGiven || targets.length > 0 ? named : sourcesFor(headers, root);
  const valuesOf = (flag: string): string[] =>
    compiler.flags.flatMap(([name, value]) =>
      name.startsWith(flag) ? [value ?? name.slice(flag.length)] : [],
    );
  const guessed = includeFoldersFor(headers, sources, root);
  const folders = [...new Set([...valuesOf("-I"), ...(targets.length > 0 ? [] : guessed)])];
  const ofTargets = targets.flatMap((target) => target.flags);
  const flags = [
    ...ofTargets,
    ...guessed.map((folder) => ["-I", folder] as const),
    ...compiler.flags,
    ...ofTargets.filter(([flag]) => flag.startsWith("-std=") && settings.std === undefined),
  ];
  const found = await survey(headers, { ...compiler, flags }, root, diagnostics);

  const { written, includeName, linkName } = namesFrom(settings.output, root, compiler);
  const all = found.included.length > 0 ? [...headers, ...found.included] : [];
  const paths = all.map((file) => includeName(file).replace(/^(\.\.\/)+/, ""));
  // As a pattern, types.h would take in <sys/types.h> too. Then each header is listed.
  const isExact = paths.every((end) => !found.foreign.some((file) => file.endsWith(`/${end}`)));
  const namespace = settings.root_namespace ?? found.namespace;
  const name = module ?? (await moduleNameFor(headers, namespace, root, settings.backend));
  return {
    module: name,
    host: host && hostFor(`${name}_${settings.backend === "c" ? "c" : "python"}`, host),
    headers: (isExact ? headers : all).map(includeName),
    paths: isExact ? paths : [],
    hidden: found.hidden,
    namespace,
    sources: sources.map(written),
    includeFolders: folders.map(written),
    systemFolders: valuesOf("-isystem").map(written),
    defines: valuesOf("-D").filter((define) => define !== "NDEBUG"),
    libraries: libraries.map(linkName),
    standard: found.standard,
    backend: settings.backend,
    origin: originOf(),
  };
}

/** How a project in `output` names a file, a header and a library. */
function namesFrom(
  output: string,
  root: string,
  compiler: Compiler,
): Record<"written" | "includeName" | "linkName", (name: string) => string> {
  const isNear = (file: string): boolean => isWithin(root, file) || isWithin(output, file);
  const written = (file: string): string =>
    isNear(file) ? path.relative(output, file) || "." : file;
  const includeName = (file: string): string => {
    const homes = isNear(file) ? [] : compiler.searchPath.filter((home) => isWithin(home, file));
    const options = homes.map((home) => path.relative(home, file));
    return options.sort((a, b) => a.length - b.length)[0] ?? written(file);
  };
  const linkName = (name: string): string => {
    if (path.isAbsolute(name)) return isNear(name) ? `./${written(name)}` : name;
    // CMake would take a bare name for the module's target, which is often called the same.
    return name.startsWith("-") ? name : `-l${name}`;
  };
  return { written, includeName, linkName };
}

/** The library's top: the current folder, or as far above it as the names reach. */
function rootFor(names: readonly string[]): string {
  const climbs = names.map((name) => /^(\.\.\/)*/.exec(path.normalize(name))?.[0] ?? "");
  return path.resolve(climbs.sort().at(-1) ?? "");
}

function findHeader(name: string, compiler: Compiler, diagnostics: Diagnostics): string[] {
  const local = path.resolve(name);
  const candidates = [local, ...compiler.searchPath.map((folder) => path.resolve(folder, name))];

  const found = isFolder(local) ? headersIn(local) : candidates.filter(isFile).slice(0, 1);
  if (found.length > 0) return found;
  const near = headersIn(process.cwd()).map((file) => displayPath(file));
  diagnostics.error({
    code: "unknown-header",
    message: isFolder(local)
      ? `the folder ${name} has no header`
      : `cannot find the header ${name}`,
    hint:
      near
        .filter((file) => file.endsWith(`/${name}`))
        .map((file) => `did you mean \`${file}\`?`)[0] ??
      didYouMean(name, near) ??
      "give its path from the current folder, or its include folder with `-I`",
  });
  return [];
}

function checkFiles(
  names: readonly string[],
  sources: readonly string[],
  headers: readonly string[],
  diagnostics: Diagnostics,
): void {
  if (names.length === 0) {
    diagnostics.error({
      code: "bad-argument",
      message: "`init` needs a header",
      hint: "write `autobind init include/geo.hpp`",
    });
  }
  for (const file of sources.filter((source) => !isFile(source))) {
    diagnostics.error({
      code: "unreadable-file",
      message: `cannot find the source ${displayPath(file)}`,
      hint: "give its path from the current folder",
    });
  }
  for (const file of [...headers, ...sources].filter((each) => /[";\n]/.test(each))) {
    diagnostics.error({
      code: "bad-argument",
      message: `${displayPath(file)} cannot be named in an \`#include\` or in CMake`,
      hint: "rename it, without quotes and semicolons",
    });
  }
}
