/** Every text block, with its variables. docs/text-blocks.md says what each means. */
const callable = ["name", "function", "args", "options", "doc"] as const;
const member = ["class_name", ...callable] as const;
const attribute = ["name", "getter", "setter", "options", "doc"] as const;

export const blockVariables = {
  wrap_header_fmt: ["includes", "instantiations"],
  include_fmt: ["path", "system"],
  bindings_header_fmt: ["module", "runtime", "includes", "traits"],
  uncopyable_fmt: ["class_name", "movable"],
  common_cpp_body_fmt: ["module", "includes", "forwards", "defs"],
  module_cpp_fmt: ["module", "includes", "trampoline_str", "publicist_str", "defs"],
  init_fun_forward_fmt: ["name"],
  init_fun_signature_fmt: ["name"],
  scope_fmt: ["path", "class_name"],
  cppbody_fmt: ["name", "scope", "defs"],
  class_declaration_fmt: [
    "name",
    "python_name",
    "class_name",
    "trampoline",
    "bases",
    "scope",
    "exception",
    "doc",
    "enums",
  ],
  class_info_body_fmt: ["name", "python_name", "class_name", "trampoline", "defs"],
  constructor_fmt: ["class_name", "types", "function", "args", "options", "doc"],
  constructor_lambda_fmt: ["class_name", "trampoline", "parameters", "arguments", "protected"],
  aggregate_lambda_fmt: ["class_name", "parameters", "braces", "assignments"],
  member_func_fmt: [...member, "static"],
  operator_fmt: member,
  call_operator_fmt: member,
  free_func_fmt: callable,
  member_func_arg_fmt: ["name", "refuses_none", "default"],
  computed_default_fmt: ["text", "function"],
  option_fmt: ["name", "arguments"],
  member_reference_fmt: ["name"],
  overload_template_fmt: ["type", "reference"],
  lambda_fmt: ["parameters", "result", "expression"],
  public_member_var_fmt: ["class_name", "reference", ...attribute],
  private_member_var_fmt: ["class_name", ...attribute],
  variable_fmt: ["scope", "constant", ...attribute],
  alias_fmt: ["scope", "name", "type"],
  copy_fmt: ["class_name"],
  iterator_fmt: ["class_name", "iterable", "copyable", "holds_pointers"],
  enum_header_fmt: ["name", "type", "scope", "is_integer", "export_values", "values", "doc"],
  enum_val_fmt: ["name", "value", "doc"],
  trampoline_fmt: ["name", "class_name", "overrides"],
  override_fmt: [
    "declaration",
    "class_name",
    "name",
    "signature",
    "arguments",
    "noexcept",
    "fallback",
  ],
  unavailable_override_fmt: ["declaration", "name"],
  publicist_fmt: ["name", "class_name", "members"],
} as const;

export type BlockName = keyof typeof blockVariables;

export type Variables<Name extends BlockName> = Readonly<
  Record<(typeof blockVariables)[Name][number], string | boolean | readonly string[]>
>;

export function isBlock(name: string): name is BlockName {
  return Object.hasOwn(blockVariables, name);
}

export const blockNames: readonly BlockName[] = Object.keys(blockVariables).filter(isBlock);
