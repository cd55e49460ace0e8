/** Every key of `customization`: how it is written, what it says, and what it has an effect on. */
import { z } from "zod";
import * as forms from "./forms.ts";
import { instanceList, instancesOf } from "../instances.ts";
import { dottedName, flag, identifier, text, textList, versionNumber } from "../validate.ts";
import { writtenPath } from "../written-path.ts";
import { functionNames, macros, methods, status } from "./c-forms.ts";
import { code, codeList } from "./code.ts";
import { inheritedKey, key, named, nested, oneOf, plain, shapeOf, type Keys } from "./keys.ts";
import type { Place, RuleValues } from "./rule.ts";
import { valueKeys } from "./value-keys.ts";

const declarations: Place[] = ["class", "enum", "enumerator", "function", "field", "alias"];
const modules: Place[] = ["module", "namespace"];
const anything = [...modules, ...declarations];
const scopes: Place[] = [...modules, "class"];
const [onClass, onFunction, onField, onModule]: [Place[], Place[], Place[], Place[]] = [
  ["class"],
  ["function"],
  ["field"],
  ["module"],
];

const yesOrNo = plain(flag);
const oneLine = text.regex(/^.+$/, { error: "must be one line" });
const wholeNumber = text.regex(/^-?\d+$/, { error: "must be a whole number" }).transform(Number);

/** These shape the file, and so are no part of a rule. */
export const structureShape = {
  members: z
    .lazy(() => z.record(z.string(), rulesSchema))
    .optional()
    .describe("Rules for what is inside, by name, wildcard or signature"),
  imports: textList.optional().describe("More wrapper files, whose rules this one's beat"),
  templates: z.record(z.string(), code.schema).optional().describe("Reusable code, by name"),
};

const ruleSchema: z.ZodType = z.lazy(() =>
  z.strictObject({ ...shapeOf(ruleKeys), ...structureShape }),
);
const rulesSchema: z.ZodType = z.union([ruleSchema, z.array(ruleSchema), z.null()]);

export const ruleKeys: Keys<RuleValues> = {
  exclude: inheritedKey(yesOrNo, "Leave it out", declarations),
  name: key(forms.names, "Its Python name, or one for each item of `inst`", [
    "namespace",
    ...declarations,
  ]),
  c_name: key(
    plain(text.regex(/^\w+$/, { error: "must be letters, digits and underscores" })),
    "Its whole name in the C API, after the module's prefix",
    ["class", "enum", "function"],
  ),
  submodule: inheritedKey(plain(dottedName), "The dotted submodule that it moves to", declarations),
  snake_case: inheritedKey(
    forms.flagOr("both"),
    "Write the names of functions, fields and arguments in snake_case",
    ["function", "field"],
  ),
  strip_prefix: inheritedKey(
    plain(textList),
    "Prefixes that Python names do without",
    declarations,
  ),
  doc: key(forms.doc, "Its docstring, or text to `prepend` and `append`", anything),
  deprecated: inheritedKey(
    plain(z.union([flag, text], { error: "must be true, false or a message" })),
    "Using it gives a DeprecationWarning, perhaps with this message",
    declarations,
  ),
  since: inheritedKey(
    plain(versionNumber),
    "Leave it out if `--api_version` is lower",
    declarations,
  ),
  when: key(
    plain(textList),
    "This rule counts only with these `--keywords` or this back end, and without those after a `!`",
    anything,
  ),
  condition: inheritedKey(
    plain(oneLine),
    "Bind it inside `#if` with this expression",
    declarations,
  ),
  variables: inheritedKey(
    forms.texts,
    "Values that text blocks and templates see in `vars`",
    anything,
  ),
  attributes: key(forms.texts, "More Python attributes, each a string", [
    ...scopes,
    "enum",
    "function",
  ]),
  includes: key(
    plain(textList.transform((names) => names.map(writtenPath))),
    "More headers for the generated code, as `<name>` or `name`",
    anything,
  ),
  inject: key(forms.injections, "C++ to put around what is generated", [...scopes, "function"]),

  release_gil: inheritedKey(
    forms.flagOr("auto"),
    "Let other threads run during the call; `auto` spares simple getters",
    onFunction,
  ),
  call_guard: inheritedKey(
    codeList,
    "Types, each with an object that lives during the call",
    onFunction,
  ),
  overload_order: key(
    plain(wholeNumber),
    "Overloads with a number are tried first, lowest first",
    onFunction,
  ),
  overridable: inheritedKey(yesOrNo, "Whether Python can override it", ["class", "function"]),
  expose_protected: inheritedKey(yesOrNo, "Whether protected methods can be called", onFunction),
  infer_lifetimes: inheritedKey(yesOrNo, "Whether the types decide what keeps what alive", [
    "function",
    "field",
  ]),
  infer_parent: inheritedKey(
    yesOrNo,
    "A constructor's argument called `parent` owns the new object",
    onFunction,
  ),
  status: key(status, "The result is a status code, and an error raises", onFunction),
  result_order: inheritedKey(
    oneOf("result_first", "references_first"),
    "`references_first` returns every non-const reference argument, then the result",
    onFunction,
  ),
  arguments: key(
    named(valueKeys),
    "Rules for arguments, by name, wildcard or position",
    onFunction,
  ),
  result: key(nested(valueKeys), "Rules for the result", onFunction),
  self: key(nested(valueKeys), "Rules for the object that a method is called on", onFunction),
  trampoline: key(code, "Your own body for one override, or all the overrides of a class", [
    "class",
    "function",
  ]),
  inst: key(
    {
      schema: instanceList,
      read: (pair, ...rest) => instancesOf(plain(instanceList).read(pair, ...rest), pair.value),
    },
    "The instances of a member template",
    onFunction,
  ),
  body: key(code, "C++ that runs in place of the function", onFunction),
  class_method: key(yesOrNo, "A static function gets the Python class as `$cls`", onFunction),

  access: inheritedKey(
    oneOf("read_write", "read_only", "write_only"),
    "What Python may do with a field or variable",
    onField,
  ),
  container: key(
    plain(identifier),
    "Share the field's container uncopied, as a class of this name",
    onField,
  ),
  length: key(plain(identifier), "The field that counts the elements of this one", onField),
  stub_type: key(plain(text), "The Python type that stubs show for a field", onField),
  export_values: inheritedKey(yesOrNo, "Put an enum's enumerators in the scope around it too", [
    "enum",
  ]),

  add: key(
    forms.additions(ruleSchema),
    "More functions by signature, with a `body` or declared in C++",
    scopes,
  ),
  properties: key(
    named({
      get: key(plain(identifier), "The getter"),
      set: key(plain(identifier), "The setter"),
      doc: key(forms.prose, "The docstring (default: the getter's)"),
    }),
    "Properties by name, each from a getter and perhaps a setter",
    onClass,
  ),
  plain: inheritedKey(yesOrNo, "`false` makes a plain struct a handle in the C API", onClass),
  destroy: key(
    functionNames,
    "The functions that end an object. Collecting one calls the first",
    onClass,
  ),
  methods: inheritedKey(methods, "The functions that take it first become its methods", onClass),
  truth: key(
    plain(
      text.regex(/^(not )?[A-Za-z_]\w*$/, {
        error: "must be a method's name, perhaps after `not`",
      }),
    ),
    "The method that gives its truth value, as in `not isNull`",
    onClass,
  ),
  implicit_conversions: inheritedKey(
    yesOrNo,
    "Whether constructors that are not explicit convert",
    ["class", "function"],
  ),
  holder: inheritedKey(
    plain(
      text.regex(/^none$|<.*\{\}/, {
        error: "must be a template with `{}` for the class, or `none`",
      }),
    ),
    "The smart pointer that owns its objects, as in `Ref<{}>`",
    onClass,
  ),
  intrusive: inheritedKey(yesOrNo, "The holder keeps its count in the object", onClass),
  module_local: inheritedKey(yesOrNo, "Unrelated modules may bind the same type", [
    "class",
    "enum",
  ]),
  buffer: key(forms.buffer, "Offer its memory by the buffer protocol", onClass),
  pickle: key(
    plain(
      z.union([flag, z.array(identifier)], {
        error: "must be true, or a list of Python attributes",
      }),
    ),
    "Pickle it by all its fields, or by these attributes",
    onClass,
  ),
  dynamic_attributes: inheritedKey(yesOrNo, "Its objects take new attributes", onClass),
  extend_with: key(code, "A C++ function that adds to its binding", scopes),
  replace_with: key(code, "A C++ function that binds all its members in our place", onClass),
  exception: key(forms.exception, "Make it a Python exception", onClass),
  header: key(
    plain(text.transform((name) => writtenPath(name).replace(/^[<"]|[>"]$/g, ""))),
    "The header to include in place of its own",
    ["class", "enum", "function"],
  ),
  macros: key(
    macros,
    "Bind the macros that match these patterns, as constants or by enum",
    modules,
  ),

  conversions: key(
    named({
      type: valueKeys.type,
      to_cpp: valueKeys.to_cpp,
      to_python: valueKeys.to_python,
      caster: key(plain(text.transform(writtenPath)), "A header that defines its type caster"),
      stub_type: valueKeys.stub_type,
    }),
    "C++ types that are converted wherever they occur",
    onModule,
  ),
  containers: key(
    forms.containers,
    "Standard containers to bind as classes, by Python name",
    onModule,
  ),
  instantiations: key(codeList, "Explicit instantiations, which follow the headers", anything),
  license_header: key(code, "Text for the top of each source file", onModule),
  suppress_warnings: key(
    plain(textList),
    "Codes or messages of warnings to hide, with wildcards",
    onModule,
  ),
};
