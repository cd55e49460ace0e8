/** autopybind11's options: the prefixes that it took, the names that changed, and those we do not need. */
import type { Diagnostics, Position } from "../../diagnostics/diagnostic.ts";
import { quotedList } from "../../diagnostics/suggest.ts";
import { canonicalName, optionShape } from "../options.ts";
import { flag } from "../validate.ts";

/** By long name, each with its short flag. */
const withoutEffect = new Map(
  Object.entries({
    print_python_warnings: "ppw",
    no_format: "",
    use_cxx_14: "cxx14",
    use_template_wrapping_function: "twf",
    expand_declarations: "exdec",
    expand_stl_declarations: "stdexdec",
    apply_global_namespace: "agns",
    assumed_qualifiers: "aq",
    template_defaults: "td",
  }),
);

const replaced = [
  "stage",
  "private_members_as_fields",
  "ignore_namespace_structure",
  "class_module_cpp_fmt",
];

/** Prefixes are matched against this list alone, so that no new option makes one ambiguous. */
const longNames = [
  ...withoutEffect.keys(),
  ...replaced,
  ...`input_yaml module_name output castxml_path config_path input_response no_generation
  enforce_namespace_structure enable_doc_strings pass_eigen_by_ref use_eigen_return_policy
  compiler_opts top_python_module common_cpp_body_fmt module_cpp_fmt cppbody_fmt init_fun_forward_fmt
  init_fun_signature_fmt wrap_header_fmt class_info_body_fmt constructor_fmt member_func_fmt
  member_func_arg_fmt member_reference_fmt overload_template_fmt public_member_var_fmt
  private_member_var_fmt operator_fmt call_operator_fmt enum_header_fmt enum_val_fmt`.split(/\s+/),
];

function resolved(name: string): string[] {
  return longNames.filter((long) => long.startsWith(name));
}

/** The option that a long name or a prefix stands for. Anything else comes back as it is. */
export function fullName(written: string): string {
  const name = canonicalName(written);
  const [only, other] = Object.hasOwn(optionShape, name) ? [] : resolved(name);
  return only !== undefined && other === undefined ? only : name;
}

export function ambiguityOf(name: string): string | undefined {
  const all = resolved(name);
  return all.length > 1 && name.length > 2 ? `it could be ${quotedList(all)}` : undefined;
}

/** The long name of an older flag, and what follows it on the command line. */
export function olderFlag(
  name: string,
): { name: string; takes: "switch" | "value" | "any" } | undefined {
  const idle = [...withoutEffect].find((names) => name !== "" && names.includes(name));
  if (idle) return { name: idle[0], takes: "any" };
  if (name === "s" || name === "stage") return { name: "stage", takes: "value" };
  return replaced.includes(name) && !name.endsWith("_fmt") ? { name, takes: "switch" } : undefined;
}

/** Today's name, with the value where that changes too. Undefined for an option without effect. */
export function translateOption(
  written: string,
  value: unknown,
  position: Position | undefined,
  diagnostics: Diagnostics,
): { name: string; value?: string } | undefined {
  const name = fullName(written);
  if (withoutEffect.has(name)) {
    diagnostics.warn({
      code: "no-effect",
      message: `\`${name}\` has no effect: it changed only autopybind11's warnings or how its C++ read`,
      position,
      hint: "remove it",
    });
    return undefined;
  }
  switch (name) {
    case "private_members_as_fields":
      return { name: "private_members" };
    case "class_module_cpp_fmt":
      return { name: "module_cpp_fmt" };
    case "ignore_namespace_structure": {
      const { data } = flag.safeParse(value);
      return {
        name: "enforce_namespace_structure",
        value: data === undefined ? undefined : String(!data),
      };
    }
    case "stage":
      if (value !== "1" && value !== "2")
        diagnostics.error({
          code: "bad-value",
          message: "`stage` must be 1 or 2",
          position,
          hint: "1 only prints the names of the files, and 2 generates them",
        });
      return { name: "no_generation", value: String(value === "1") };
    default:
      return { name };
  }
}
