/** Where files from templates may be written, and which of them an earlier run wrote. */
import { existsSync, lstatSync, readFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import type { Problem } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { cFileNames, staysInside } from "../emit/files.ts";

const listing = z.object({ generator: z.literal("AutoBind"), rendered: z.array(z.string()) });

/** Those that are still there as plain files. A report that was edited reaches nothing else. */
export function earlierRendered(module: string, folder: string): Set<string> {
  const listed = listedIn(path.join(folder, cFileNames(module).report));
  return new Set(
    listed.filter((name) => !obstacleTo(folder, name) && existsSync(path.join(folder, name))),
  );
}

function listedIn(report: string): string[] {
  try {
    return listing.parse(JSON.parse(readFileSync(report, "utf8"))).rendered;
  } catch {
    return [];
  }
}

/** Each step of the path must be a real folder, since a link could lead anywhere. */
export function obstacleTo(folder: string, name: string): Problem | undefined {
  const problem = (reason: string): Problem => ({
    code: "foreign-file",
    message: `will not write ${displayPath(path.join(folder, name))}, since ${reason}`,
    hint: "move it away, or give the template another path",
  });
  if (!staysInside(name)) return problem("it is not inside the output folder");
  const parts = name.split("/");
  for (let count = 1; count <= parts.length; count++) {
    const step = path.join(folder, ...parts.slice(0, count));
    const status = lstatSync(step, { throwIfNoEntry: false });
    if (!status) return undefined;
    const wanted = count < parts.length ? "folder" : "file";
    if (status.isSymbolicLink()) return problem(`${displayPath(step)} is a link`);
    if (!(wanted === "folder" ? status.isDirectory() : status.isFile()))
      return problem(`${displayPath(step)} is not a ${wanted}`);
  }
  return undefined;
}
