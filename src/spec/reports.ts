/** Reads the reports of earlier runs: for `explain`, and for the types that linked modules bind. */
import { z } from "zod";
import { allBackendNames, type AnyBackendName } from "../backends.ts";
import { Diagnostics, messageOf } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { reportCodes, type Report, type SharedType } from "../diagnostics/report.ts";
import { linkedClass } from "./linked-classes.ts";
import type { LinkedClass } from "./spec.ts";
import { readTextFile } from "./text-file.ts";

const writtenRule = z.record(z.string(), z.unknown());

const report = z.object({
  backend: z.enum(allBackendNames),
  declarations: z.array(
    z.object({
      name: z.string(),
      signature: z.string(),
      file: z.string(),
      line: z.number(),
      status: z.enum(["bound", "skipped", "excluded"]),
      python: z.string().optional(),
      c: z.array(z.string()).optional(),
      code: z.enum(reportCodes).optional(),
      reason: z.string().optional(),
      hint: z.string().optional(),
      rules: z
        .array(
          z.object({
            key: z.string(),
            selector: z.string().optional(),
            file: z.string(),
            line: z.number(),
          }),
        )
        .optional(),
      inferred: z.array(z.string()).optional(),
    }),
  ),
  types: z.array(
    z.object({
      name: z.string(),
      module: z.string(),
      python: z.string(),
      local: z.boolean().optional(),
      related: z.enum(["defined", "opaque"]).optional(),
      container: z.enum(["everywhere", "chosen"]).optional(),
      exception: z.string().optional(),
      holder: z.object({ template: z.string(), intrusive: z.boolean() }).optional(),
      conditions: z.array(z.string()).optional(),
      virtuals: z
        .array(
          z.object({
            signature: z.string(),
            python: z.array(z.string()),
            rule: writtenRule.optional(),
            private_code: z.boolean().optional(),
          }),
        )
        .optional(),
      customization: writtenRule.optional(),
    }),
  ),
  rendered: z.array(z.string()).optional(),
});

export function readReport(
  file: string,
  diagnostics: Diagnostics,
): Pick<Report, "backend" | "declarations" | "types" | "rendered"> | undefined {
  const source = readTextFile(file, "report", diagnostics);
  try {
    return source && report.parse(JSON.parse(source.text));
  } catch (error) {
    diagnostics.error({
      code: "bad-value",
      message: `${displayPath(file)} is not a module's report${error instanceof z.ZodError ? "" : `: ${messageOf(error)}`}`,
      hint: "a report is the NAME.report.json that AutoBind writes beside a module's sources",
    });
    return undefined;
  }
}

export function readLinkedModules(
  files: readonly string[],
  backend: AnyBackendName,
  diagnostics: Diagnostics,
): { types: SharedType[]; classes: LinkedClass[] } {
  const all = files.flatMap((file) => {
    const linked = readReport(file, diagnostics);
    if (linked && (backend === "c" || linked.backend === "c")) {
      diagnostics.error({
        code: "bad-value",
        message: `cannot link ${displayPath(file)}: a C library shares no types with another module`,
        hint: "bind both in one module, whose wrapper file `imports` the other's",
      });
      return [];
    }
    if (linked && linked.backend !== backend)
      diagnostics.error({
        code: "bad-value",
        message: `${displayPath(file)} is of a ${linked.backend} module, whose types a ${backend} module cannot use`,
        hint: "give modules that share types the same back end",
      });
    return (linked?.types ?? []).map((type) => ({ type, file }));
  });
  return {
    types: all.map(({ type }) => type),
    classes: all.map(({ type, file }) => linkedClass(type, file, diagnostics)),
  };
}
