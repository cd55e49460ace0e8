/** What a wrapper file asks for, whichever layout it was written in. */
import type { Position } from "../diagnostics/diagnostic.ts";
import type { Choice, Choices, Rule, RuleValues } from "./rules/rule.ts";
import type { Instance, Written } from "./written.ts";

export const groups = ["classes", "functions", "enums"] as const;
export type Group = (typeof groups)[number];

export interface Entry {
  readonly group: Group;
  /** The qualified C++ name, without a leading `::`. */
  readonly name: string;
  readonly position: Position;
  readonly header?: string;
  readonly instances: readonly Instance[];
  /** The Python name, or one for each instance. */
  readonly names?: Choice<readonly string[]>;
}

export interface Discovery {
  readonly headers: readonly string[];
  readonly namespaces: readonly Written[];
  readonly paths: readonly Written[];
  readonly exclude: readonly Written[];
}

export interface Spec {
  readonly file: string;
  /** Every header that is named anywhere, in order, once for each mention. */
  readonly headers: readonly Written[];
  readonly entries: readonly Entry[];
  readonly discoveries: readonly Discovery[];
  /** Of two equally near rules, the later counts. */
  readonly rules: readonly Rule[];
  /** What `--drop` says, as rules. */
  readonly dropped: readonly Rule[];
  /** Every file that it was read from. */
  readonly sources: readonly string[];
}

export interface LinkedVirtual {
  readonly names: readonly string[];
  readonly choices: Choices<RuleValues>;
  /** Why this module cannot give an override the same signature. */
  readonly obstacle?: string;
}

/** What a linked module decided of a class's virtual methods. */
export interface LinkedClass {
  readonly name: string;
  readonly module: string;
  /** By signature. Those that are absent look in Python as they do with no rule. */
  readonly virtuals: ReadonlyMap<string, LinkedVirtual>;
  /** The conversions and includes that they need. */
  readonly rule: Rule;
}
