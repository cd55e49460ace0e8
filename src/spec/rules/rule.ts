/** What `customization` says, as the plan reads it. docs/customization.md explains each key. */
import type { Position } from "../../diagnostics/diagnostic.ts";
import type { Code } from "../../model/expression.ts";
import type { Instance, Written } from "../written.ts";
import type { WrittenSignature } from "./signature.ts";

export type Place =
  "module" | "namespace" | "class" | "enum" | "enumerator" | "function" | "field" | "alias";

export interface Key {
  readonly name: string;
  /** What it has an effect on. */
  readonly on: readonly Place[];
  /** It may also stand on a scope, for all that is inside. */
  readonly inherited: boolean;
}

/** One key with its value. */
export interface Choice<Value> {
  readonly key: Key;
  readonly value: Value;
  readonly position: Position;
}

export type Choices<Values> = { [Name in keyof Values]?: Choice<Values[Name]> };

/** For an argument, a result, or the object that a method is called on. */
export interface ValueRule {
  name: string;
  remove: boolean;
  value: Code;
  default: Code;
  required: boolean;
  type: string;
  to_cpp: Code;
  to_python: Code;
  nullable: boolean;
  stub_type: string;
  direction: "in" | "out" | "inout";
  length: Code;
  free: string;
  container: string;
  policy: "copy" | "move" | "reference" | "reference_internal";
  owner: "python" | "cpp";
  keep: "add" | "add_all" | "set" | "remove" | "ignore";
  kept_by: readonly string[];
  slot: string;
  parent: string;
  invalidate_after_override: boolean;
}

export type Injections = Record<
  "start" | "end" | "override_start" | "override_end" | "file_start" | "file_end",
  readonly Code[]
>;

/** A key of a mapping whose keys the user chooses, with what stands under it. */
export interface Named<Values> extends Written {
  readonly choices: Choices<Values>;
}

export interface ConversionRule {
  type: string;
  to_cpp: Code;
  to_python: Code;
  caster: string;
  stub_type: string;
}

/** The built-in exceptions that can be made from a message alone. */
export const pythonExceptions =
  `ArithmeticError AssertionError AttributeError BufferError ConnectionError
  EOFError Exception FileExistsError FileNotFoundError FloatingPointError IndexError KeyError
  LookupError MemoryError NotImplementedError OSError OverflowError PermissionError RecursionError
  ReferenceError RuntimeError StopIteration SyntaxError SystemError TimeoutError TypeError
  ValueError ZeroDivisionError`.split(/\s+/);

export interface StatusRule {
  ok: readonly Code[];
  message: Code;
  exception: string;
}

/** A pattern for macros, with the enum that they go into, if they are not to be constants. */
export interface MacroChoice extends Written {
  readonly enumeration?: string;
}

export interface RuleValues {
  exclude: boolean;
  name: readonly string[];
  c_name: string;
  submodule: string;
  snake_case: boolean | "both";
  strip_prefix: readonly string[];
  doc: { readonly replace?: string; readonly prepend?: string; readonly append?: string };
  deprecated: boolean | string;
  since: string;
  when: readonly string[];
  condition: string;
  variables: Readonly<Record<string, string>>;
  attributes: Readonly<Record<string, string>>;
  includes: readonly string[];
  inject: Choices<Injections>;

  release_gil: boolean | "auto";
  call_guard: readonly Code[];
  overload_order: number;
  overridable: boolean;
  expose_protected: boolean;
  infer_lifetimes: boolean;
  infer_parent: boolean;
  status: false | Choices<StatusRule>;
  result_order: "result_first" | "references_first";
  arguments: readonly Named<ValueRule>[];
  result: Choices<ValueRule>;
  self: Choices<ValueRule>;
  trampoline: Code;
  inst: readonly Instance[];
  body: Code;
  class_method: boolean;

  access: "read_write" | "read_only" | "write_only";
  container: string;
  length: string;
  stub_type: string;
  export_values: boolean;

  add: readonly (Named<RuleValues> & { readonly signature: WrittenSignature })[];
  properties: readonly Named<{ get: string; set: string; doc: string }>[];
  plain: boolean;
  destroy: readonly string[];
  methods: boolean | readonly string[];
  truth: string;
  implicit_conversions: boolean;
  holder: string;
  intrusive: boolean;
  module_local: boolean;
  buffer: Choices<{ data: Code; shape: readonly Code[]; strides: readonly Code[] }>;
  pickle: boolean | readonly string[];
  dynamic_attributes: boolean;
  extend_with: Code;
  replace_with: Code;
  exception: false | Choices<{ message: string; base: string }>;
  header: string;
  macros: readonly MacroChoice[];

  conversions: readonly Named<ConversionRule>[];
  containers: readonly (Written & { readonly type: string })[];
  instantiations: readonly Code[];
  license_header: Code;
  suppress_warnings: readonly string[];
}

export interface Selector extends Written {
  /** The qualified name, one item for each scope. */
  readonly path: readonly string[];
  readonly signature?: WrittenSignature;
  readonly isStatic?: boolean;
}

export interface Rule {
  /** Absent for the module. */
  readonly selector?: Selector;
  readonly choices: Choices<RuleValues>;
  /** It is about what the headers may lack, so matching nothing is no mistake. */
  isOptional: boolean;
}

/** Every choice of one key, wherever it stands. */
export function choicesOf<Name extends keyof RuleValues>(
  rules: readonly Rule[],
  name: Name,
): Choice<RuleValues[Name]>[] {
  return rules.flatMap(({ choices }): Choice<RuleValues[Name]>[] => {
    const choice: Choice<RuleValues[Name]> | undefined = choices[name];
    const added = (choices.add?.value ?? []).map((each) => ({ ...each, isOptional: false }));
    return [...(choice ? [choice] : []), ...choicesOf(added, name)];
  });
}
