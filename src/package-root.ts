import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";

const ownFolder = path.dirname(fileURLToPath(import.meta.url));

/** The folder that holds package.json, text_blocks/, include/ and the CMake package. */
export const packageRoot = path.dirname(ownFolder);

/** Where in it the program is: src/, or bin/ once it is bundled for a wheel. */
export const codeFolder = path.basename(ownFolder);

/** The folder in which pip put AutoBind and its dependencies, if pip installed it. */
export const sitePackages = existsSync(path.join(packageRoot, "__main__.py"))
  ? path.dirname(packageRoot)
  : undefined;

export const version = z
  .object({ version: z.string() })
  .parse(JSON.parse(readFileSync(path.join(packageRoot, "package.json"), "utf8"))).version;
