import { existsSync } from "node:fs";
import path from "node:path";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { packageRoot } from "../package-root.ts";
import type { Settings } from "../spec/settings.ts";
import { run } from "../toolchain/run.ts";

export interface CastXml {
  readonly program: string;
  readonly version: string;
  /** The major version of the clang inside it. */
  readonly clang: number;
}

/** Where `npm run setup` puts CastXML if the system has none. */
const ownCopy = path.join(packageRoot, ".venv", "bin", "castxml");

export async function findCastXml(
  settings: Settings,
  diagnostics: Diagnostics,
): Promise<CastXml | undefined> {
  const named = settings.castxml_path;
  for (const program of named === undefined
    ? ["castxml", ...[ownCopy].filter(existsSync)]
    : [named]) {
    const { stdout } = await run(program, ["--version"]);
    const version = /castxml version (\S+)/.exec(stdout)?.[1];
    if (version)
      return { program, version, clang: Number(/clang version (\d+)/.exec(stdout)?.[1]) };
  }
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
