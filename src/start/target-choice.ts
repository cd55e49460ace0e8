/** Which of a CMake project's libraries the headers belong to. */
import path from "node:path";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { didYouMean, quotedList } from "../diagnostics/suggest.ts";
import { includesOf, isWithin, realPath } from "../toolchain/includes.ts";
import type { Target, Targets } from "./cmake-targets.ts";
import { isForeign, isSource } from "./library.ts";

export interface Choice {
  readonly headers: readonly string[];
  /** What `--cmake_target` says. */
  readonly named: readonly string[];
  readonly root: string;
}

/** None if the project builds no library. */
export function chooseTargets(
  { all, failure }: Targets,
  { headers, named, root }: Choice,
  diagnostics: Diagnostics,
): Target[] {
  const libraries = all.filter(({ kind }) => kind !== "other");
  if (named.length > 0)
    return named.map((name) => namedTarget(name, libraries, failure === undefined, diagnostics));
  const own = libraries.filter(({ folder }) => !isForeign(root, folder));
  const offered = own.length > 0 ? own : libraries;
  const found = headers.map((header) => ({ header, fits: candidatesFor(header, offered, root) }));
  const chosen = new Set(found.flatMap(({ fits }) => (fits.length === 1 ? fits : [])));
  // A header with no source of its own goes with the others.
  const open = found.find(({ fits }) => fits.length > 1 && !fits.some((each) => chosen.has(each)));
  if (open) {
    diagnostics.stop({
      code: "missing-option",
      message: `cannot tell which CMake target builds ${displayPath(open.header)}: the candidates are ${quotedList(open.fits.map(({ name }) => name))}`,
      hint: `name it, as in \`--cmake_target ${open.fits[0]?.name}\``,
    });
  }
  return [...chosen];
}

function namedTarget(
  name: string,
  libraries: readonly Target[],
  areAllKnown: boolean,
  diagnostics: Diagnostics,
): Target {
  const known = libraries.find((each) => each.name === name);
  if (known) return known;
  if (!areAllKnown) return { name, kind: "compiled", folder: "", files: [], linked: [], flags: [] };
  const names = libraries.map((each) => each.name);
  return diagnostics.stop({
    code: "bad-argument",
    message: `the CMake project has no library \`${name}\``,
    hint: didYouMean(name, names) ?? `its libraries are ${quotedList(names) || "none"}`,
  });
}

function stemOf(file: string): string {
  return path.parse(file).name.toLowerCase();
}

/** The best evidence that any library has: it implements the header, includes it, or can find it. */
function candidatesFor(header: string, libraries: readonly Target[], root: string): Target[] {
  // An object library stands for the libraries that are made of it.
  const parts = libraries.filter(
    ({ kind, name }) => kind === "objects" && libraries.some(({ linked }) => linked.includes(name)),
  );
  const wholes = libraries.filter((target) => !parts.includes(target));
  const sourcesOf = ({ files, linked }: Target): string[] =>
    [...files, ...parts.flatMap((part) => (linked.includes(part.name) ? part.files : []))].filter(
      isSource,
    );
  const includesIt = (source: string): boolean =>
    includesOf(source).some((name) => path.basename(name) === path.basename(header));
  const real = realPath(header) ?? header;

  const implementing = wholes.filter((target) =>
    sourcesOf(target).some((source) => stemOf(source) === stemOf(header) && includesIt(source)),
  );
  const using = wholes.filter(
    (target) => target.files.includes(header) || sourcesOf(target).some(includesIt),
  );
  const reaching = wholes.filter(({ flags }) =>
    flags.some(
      ([flag, folder = ""]) => flag === "-I" && isWithin(realPath(folder) ?? folder, real),
    ),
  );
  const best = [implementing, using, reaching].find(({ length }) => length > 0) ?? wholes;

  // The one that is called like the header or the project is for users, if it brings the code along.
  const names = [stemOf(header), ...path.relative(path.dirname(root), header).split(path.sep)];
  const bringsCode = (target: Target): boolean =>
    best.some((each) => each === target || target.linked.includes(each.name)) ||
    (implementing.length === 0 && reaching.includes(target));
  const namesake = names
    .flatMap((name) => wholes.filter((target) => target.name.toLowerCase() === name.toLowerCase()))
    .find(bringsCode);
  if (!namesake) return best;
  const isAlone = best.length === 1 && !namesake.linked.includes(best[0]?.name ?? "");
  return isAlone && best[0]?.kind === "compiled" ? best : [namesake];
}
