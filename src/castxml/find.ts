import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { packageRoot } from "../package-root.ts";
import type { Settings } from "../spec/settings.ts";
import { programsNamed } from "../toolchain/programs.ts";
import { run } from "../toolchain/run.ts";
import { isNewer } from "../versions.ts";
import { installAdvice } from "./packages.ts";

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

/** PyPI's is old, and in a venv it comes before the system's on the PATH. */
export async function newestCastXml(programs = installed()): Promise<CastXml | undefined> {
  const answers = (await Promise.all(programs.map(identify))).filter((each) => each !== undefined);
  return answers.find(({ version }) => !answers.some((other) => isNewer(other.version, version)));
}

export async function findCastXml(
  settings: Settings,
  diagnostics: Diagnostics,
): Promise<CastXml | undefined> {
  const named = settings.castxml_path;
  const newest = await newestCastXml(named === undefined ? undefined : [named]);
  if (newest) return newest;
  diagnostics.error({
    code: "no-castxml",
    message:
      named === undefined
        ? "cannot find CastXML on the PATH"
        : `cannot run CastXML as \`${named}\``,
    position: settings.positionOf("castxml_path"),
    hint: `${installAdvice()}, or give its path with \`-g\``,
  });
  return undefined;
}
