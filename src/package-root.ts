import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";

/** The folder that holds package.json, text_blocks/ and include/. */
export const packageRoot = path.dirname(path.dirname(fileURLToPath(import.meta.url)));

export const version = z
  .object({ version: z.string() })
  .parse(JSON.parse(readFileSync(path.join(packageRoot, "package.json"), "utf8"))).version;
