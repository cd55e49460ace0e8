/** The plan as the description, from which templates make other languages. */
import type {
  DescribedEntry,
  DescribedFunction,
  DescribedSignature,
  DescribedType,
  Description,
} from "../../description.ts";
import { cFileNames } from "../../emit/files.ts";
import type { CFunction, Entry, Form, Plan, Signature, StructField } from "./plan/plan.ts";
import { callbackParameters, cParameters, type CParameter } from "./values/c-parameters.ts";
import { seenInC } from "./values/layers.ts";

export function describeC({
  module,
  variables,
  enums,
  structs,
  classes,
  functions,
}: Plan): Description {
  const described = (all: readonly CFunction[]): DescribedFunction[] =>
    all.map((each) => ({
      ...entry(each),
      kind: each.kind,
      static: !each.self,
      ...signature(module, each, cParameters(module, each)),
    }));
  return {
    generator: "AutoBind",
    format: 1,
    module,
    header: cFileNames(module).header,
    library: `${module}_c`,
    vars: variables,
    enums: enums.map((each) => ({
      ...entry(each),
      type: { kind: "number", c: each.underlying },
      values: each.values.map((value) => ({ ...entry(value), value: String(value.value) })),
    })),
    structs: structs.map((each) => ({
      ...entry(each),
      size: each.decl.size ?? 0,
      fields: each.fields.map((field) => ({
        name: field.name,
        type: fieldType(field),
        offset: field.offset,
        doc: field.doc,
      })),
      functions: described(each.functions),
    })),
    classes: classes.map((each) => ({
      ...entry(each),
      kind: each.kind,
      bases: each.bases,
      elements: each.elements.map((form) => typeIn(module, form)),
      functions: described(each.functions),
    })),
    functions: described(functions),
  };
}

function entry({ name, scope, c, cpp, doc, deprecated, file, vars }: Entry): DescribedEntry {
  return {
    name,
    scope,
    c,
    cpp,
    doc,
    ...(deprecated === undefined ? {} : { deprecated }),
    ...(file ? { file } : {}),
    vars,
  };
}

function fieldType({ element: { kind, c }, lengths }: StructField): DescribedType {
  return lengths.reduceRight<DescribedType>(
    (of, length) => ({ kind: "array", of, length: String(length) }),
    { kind, c },
  );
}

function signature(
  module: string,
  { passed, result }: Signature,
  all: readonly CParameter[],
): DescribedSignature {
  return {
    parameters: passed.flatMap(({ name, input, output, direction, isTaken }) => {
      const form = input ?? output;
      return form ? [{ name, type: typeIn(module, form, isTaken), direction }] : [];
    }),
    result: result ? { type: typeIn(module, result) } : null,
    c_parameters: all.map(({ name, type }) => ({ name, type })),
  };
}

function typeIn(module: string, given: Form, taken = false): DescribedType {
  const form = seenInC(given);
  const length = "length" in form && form.length !== undefined ? { length: form.length } : {};
  switch (form.kind) {
    case "number":
    case "enum":
    case "struct":
    case "data":
      return { kind: form.kind, c: form.c };
    case "place":
      return { kind: form.of.kind, c: form.of.c, const: form.isConst, nullable: form.nullable };
    case "handle":
      return { kind: "handle", c: form.c, const: form.isConst, nullable: form.nullable, taken };
    case "string":
    case "cstr":
      return { kind: form.kind, nullable: form.nullable, ...length };
    case "optional":
      return { kind: "optional", of: typeIn(module, form.of, taken) };
    case "array":
      return {
        kind: "array",
        of: typeIn(module, form.of),
        const: form.element.const === true,
        nullable: form.nullable,
        ...(form.isKept ? { kept: true } : {}),
        ...length,
      };
    case "callback": {
      const { callback, nullable } = form;
      return {
        kind: "callback",
        c: callback.c,
        nullable,
        signature: signature(module, callback, callbackParameters(module, callback)),
      };
    }
  }
}
