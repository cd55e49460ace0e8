/** The description of a C API: what NAME.api.json holds, and what templates get as `api`. */
import { z } from "zod";

const typeKinds = [
  "number",
  "enum",
  "struct",
  "string",
  "cstr",
  "handle",
  "optional",
  "array",
  "callback",
  "data",
] as const;

/** Written out, like the signature, because each holds the other. */
export interface DescribedType {
  readonly kind: (typeof typeKinds)[number];
  readonly c?: string;
  readonly of?: DescribedType;
  readonly length?: string;
  readonly const?: boolean;
  readonly nullable?: boolean;
  readonly taken?: boolean;
  readonly kept?: boolean;
  readonly signature?: DescribedSignature;
}

export interface DescribedSignature {
  readonly parameters: readonly {
    readonly name: string;
    readonly type: DescribedType;
    readonly direction: "in" | "out" | "inout";
  }[];
  readonly result: { readonly type: DescribedType } | null;
  readonly c_parameters: readonly { readonly name: string; readonly type: string }[];
}

const text = (meaning: string): z.ZodString => z.string().describe(meaning);
const flag = (meaning: string): z.ZodOptional<z.ZodBoolean> =>
  z.boolean().optional().describe(meaning);

const type: z.ZodType<DescribedType> = z.lazy(() =>
  z
    .object({
      kind: z.enum(typeKinds).describe("How the value crosses between C and C++"),
      c: text("The bare C type, for a number, enum, struct, handle or callback").optional(),
      of: type.optional().describe("The element of an array, or the value of an optional"),
      length: text(
        "The element count of an array, or of a `cstr` that has one: digits, or C that uses the parameters",
      ).optional(),
      const: flag("What it points at is not changed"),
      nullable: flag("It may be NULL"),
      taken: flag("C++ becomes the owner, and the handle is gone after the call"),
      kept: flag("C++ may go on using the array after the call, so its memory must last"),
      signature: z.object(signatureShape).optional().describe("How a callback is called"),
    })
    .meta({ id: "type" }),
);

const signatureShape = {
  parameters: z
    .array(
      z.object({
        name: text("The name of its first C parameter"),
        type,
        direction: z.enum(["in", "out", "inout"]).describe("Which way the value goes"),
      }),
    )
    .describe("The parameters by meaning, leaving out self"),
  result: z.object({ type }).nullable().describe("The result by meaning, or null for none"),
  c_parameters: z
    .array(z.object({ name: z.string(), type: text("As C spells it") }))
    .describe("Each parameter of the C declaration, in order"),
};

const vars = z
  .record(z.string(), z.string())
  .meta({ id: "vars", description: "The user's variables" });

const entry = z.object({
  name: text("Its own name once rules have applied, which overloads have in common"),
  scope: z.array(z.string()).describe("The namespaces and classes around it, outermost first"),
  c: text("Its name in the header"),
  cpp: text("Its qualified name in C++"),
  doc: text("Its documentation, which may be empty"),
  deprecated: text("The message, if it is deprecated").optional(),
  file: text("The C++ header that declares it").optional(),
  vars,
});

const describedFunction = entry
  .extend({
    kind: z
      .enum(["call", "new", "get", "set", "subclass", "override", "super"])
      .describe("What it does"),
    static: z.boolean().describe("True unless its first C parameter is self"),
    ...signatureShape,
  })
  .meta({ id: "function" });
const functions = z.array(describedFunction);

const describedEnum = entry
  .extend({
    type: type.describe("The underlying number"),
    values: z.array(
      entry.extend({
        value: text("In decimal, as text, because JSON's numbers lose some 64-bit values").regex(
          /^-?[0-9]+$/,
        ),
      }),
    ),
  })
  .meta({ id: "enum" });

const describedStruct = entry
  .extend({
    size: z.int().describe("In bytes"),
    fields: z.array(
      z.object({
        name: z.string(),
        type,
        offset: z.int().describe("In bytes"),
        doc: text("Its documentation, which may be empty").optional(),
      }),
    ),
    functions,
  })
  .meta({ id: "struct" });

const describedClass = entry
  .extend({
    kind: z
      .enum(["class", "exception", "sequence", "map", "set", "tuple", "function"])
      .describe("What its handles point at"),
    bases: z.array(z.string()).describe("Its direct bases, by C name"),
    elements: z.array(type).describe("The types that a container holds"),
    functions,
  })
  .meta({ id: "class" });

export const descriptionSchema = z
  .object({
    generator: z.literal("AutoBind"),
    format: z.literal(1).describe("Rises when a key is removed or means something else"),
    module: text("The module's name, with which each C name starts"),
    header: text("The file name of the C header"),
    library: text("The library's name, without `lib` and the suffix"),
    vars,
    enums: z.array(describedEnum),
    structs: z.array(describedStruct).describe("The plain structs; a field's struct comes first"),
    classes: z.array(describedClass).describe("The types of handles; a base comes first"),
    functions: functions.describe("The functions that belong to no class or struct"),
  })
  .meta({ title: "AutoBind description of a C API" });

type Frozen<Value> = { readonly [Key in keyof Value]: Frozen<Value[Key]> };

export type Description = Frozen<z.output<typeof descriptionSchema>>;
export type DescribedEntry = Frozen<z.output<typeof entry>>;
export type DescribedFunction = Frozen<z.output<typeof describedFunction>>;
export type DescribedEnum = Frozen<z.output<typeof describedEnum>>;
export type DescribedStruct = Frozen<z.output<typeof describedStruct>>;
export type DescribedClass = Frozen<z.output<typeof describedClass>>;

/** As input, objects allow more keys, so a later description of the same format still passes. */
export function descriptionSchemaText(): string {
  const schema = z.toJSONSchema(descriptionSchema, { io: "input", target: "draft-7" });
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}
