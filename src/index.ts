/** AutoBind as a library. docs/library.md shows its use. */
import type { z } from "zod";
import { Diagnostics } from "./diagnostics/diagnostic.ts";
import type { BlockName } from "./emit/blocks/catalogue.ts";
import { runPipeline, type Generated } from "./generate.ts";
import type { optionShape } from "./spec/options.ts";
import { readSettings } from "./spec/settings.ts";

export type {
  DescribedClass,
  DescribedEntry,
  DescribedEnum,
  DescribedFunction,
  DescribedSignature,
  DescribedStruct,
  DescribedType,
  Description,
} from "./description.ts";
export { AutoBindError, type Diagnostic, type DiagnosticCode } from "./diagnostics/diagnostic.ts";
export { formatDiagnostic } from "./diagnostics/format.ts";
export type { Report, ReportCode, ReportRow, RuleUse, SharedType } from "./diagnostics/report.ts";
export { defaultBlock } from "./emit/blocks/blocks.ts";
export { blockNames, type BlockName } from "./emit/blocks/catalogue.ts";
export type { OutputFile } from "./emit/files.ts";
export type { Generated } from "./generate.ts";
export { version } from "./package-root.ts";
export { writeOutput } from "./write/output.ts";

/** The long options of the command line, and text blocks by name. */
export type Options = Omit<
  z.input<z.ZodObject<typeof optionShape>>,
  "no_generation" | "timings" | "quiet" | "verbose" | "dry_run" | "diff" | "check"
> &
  Partial<Record<BlockName, string>>;

/** Generates a module as text. Bad input rejects with an AutoBindError that lists every problem. */
export async function generate(options: Options): Promise<Generated> {
  const diagnostics = new Diagnostics();
  return await runPipeline(readSettings(options, diagnostics), diagnostics);
}
