import type { AnyBackendName } from "../backends.ts";

/** Why a declaration is not bound, or not wholly. Every code is explained in docs/report.md. */
export const reportCodes = [
  "ambiguous-pointer",
  "unsupported-type",
  "unbound-type",
  "incomplete-type",
  "not-copyable",
  "variadic",
  "rvalue-qualified",
  "rvalue-reference",
  "parser-disagrees",
  "template-not-listed",
  "no-python-operator",
  "no-c-operator",
  "does-not-compile",
  "undefined-symbol",
  "not-constructible",
  "not-overridable",
  "name-clash",
  "class-skipped",
  "excluded",
  "internal",
  "converted-alias",
  "converted",
  "other-module",
  "replaced",
  "const-twin",
  "renamed",
  "parameter-dropped",
  "read-only",
  "opaque",
  "merged-base",
  "unsafe-copy",
] as const;

export type ReportCode = (typeof reportCodes)[number];

export interface ReportRow {
  /** The qualified C++ name. */
  readonly name: string;
  readonly signature: string;
  readonly file: string;
  readonly line: number;
  readonly status: "bound" | "skipped" | "excluded";
  /** The dotted name within the module, for a bound row. */
  readonly python?: string;
  /** Its names in the C API, for a bound row. */
  readonly c?: readonly string[];
  readonly code?: ReportCode;
  readonly reason?: string;
  /** The YAML that would bind a skipped declaration. */
  readonly hint?: string;
  /** The keys of `customization` that apply to it. */
  readonly rules?: readonly RuleUse[];
  /** What was decided from its types alone. */
  readonly inferred?: readonly string[];
}

export interface RuleUse {
  readonly key: string;
  /** What the rule stands on. Absent for the module. */
  readonly selector?: string;
  /** Relative to the wrapper file's folder. */
  readonly file: string;
  readonly line: number;
}

/** A class or enum that a module which links this one may use. */
export interface SharedType {
  readonly name: string;
  /** The module that binds it, with its package. */
  readonly module: string;
  readonly python: string;
  readonly local?: boolean;
  /** The module has it only because its declarations use it, or never sees it defined. */
  readonly related?: "defined" | "opaque";
  readonly container?: "everywhere" | "chosen";
  /** Its built-in base, if it is an exception. */
  readonly exception?: string;
  readonly holder?: { readonly template: string; readonly intrusive: boolean };
  readonly conditions?: readonly string[];
  /** The virtual methods whose Python name or signature is not the plain one. */
  readonly virtuals?: readonly SharedVirtual[];
  /** The `conversions` and `includes` that its virtual methods need, as a wrapper file has them. */
  readonly customization?: WrittenRule;
}

export type WrittenRule = Readonly<Record<string, unknown>>;

export interface SharedVirtual {
  readonly signature: string;
  readonly python: readonly string[];
  readonly rule?: WrittenRule;
  /** Its rule has C++ that may need what `file_start` defines, which no other module has. */
  readonly private_code?: boolean;
}

export interface Report {
  readonly generator: "AutoBind";
  readonly format: 1;
  readonly module: string;
  readonly backend: AnyBackendName;
  readonly declarations: readonly ReportRow[];
  readonly types: readonly SharedType[];
  /** The files that templates gave, relative to the output folder. */
  readonly rendered?: readonly string[];
}

export function summarise({ module, declarations }: Report, reportFile: string): string {
  const count = (status: ReportRow["status"]): string =>
    `${declarations.filter((row) => row.status === status).length} ${status}`;
  return `${module}: ${count("bound")}, ${count("skipped")}, ${count("excluded")} (see ${reportFile})`;
}
