import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { packageRoot } from "../package-root.ts";
import type { Settings } from "../spec/settings.ts";
import { programsNamed } from "../toolchain/programs.ts";
import { run } from "../toolchain/run.ts";

export interface CastXml {
  readonly program: string;
  readonly version: string;
  /** The major version of the clang inside it. */
  readonly clang: number;
}

/** Where `npm run setup` puts CastXML if the system has none. */
const ownCopy = path.join(packageRoot, ".venv", "bin", "castxml");

function installed(): string[] {
  const all = [...programsNamed("castxml"), ...[ownCopy].filter(existsSync)];
  return [...new Set(all.map((program) => realpathSync(program)))];
}

async function identify(program: string): Promise<CastXml | undefined> {
  const { stdout } = await run(program, ["--version"]);
  const version = /castxml version (\S+)/.exec(stdout)?.[1];
  if (version === undefined) return undefined;
  return { program, version, clang: Number(/clang version (\d+)/.exec(stdout)?.[1]) };
}

export async function findCastXml(
  settings: Settings,
  diagnostics: Diagnostics,
): Promise<CastXml | undefined> {
  const named = settings.castxml_path;
  const answers = await Promise.all((named === undefined ? installed() : [named]).map(identify));
  // PyPI's is old, and in a venv it comes before the system's on the PATH.
  const [newest] = answers
    .filter((answer) => answer !== undefined)
    .sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true }));
  if (newest) return newest;
  diagnostics.error({
    code: "no-castxml",
    message:
      named === undefined
        ? "cannot find CastXML on the PATH"
        : `cannot run CastXML as \`${named}\``,
    position: settings.positionOf("castxml_path"),
    hint: "install it with `apt install castxml`, `brew install castxml` or `pip install castxml`, or give its path with `-g`",
  });
  return undefined;
}
