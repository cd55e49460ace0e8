/** The wrapper file's JSON Schema, for editors. */
import { z } from "zod";
import { instanceList } from "./instances.ts";
import { blankKeys, olderEntryShape, olderRuleShape } from "./older/customization.ts";
import { shapeOf } from "./rules/keys.ts";
import { ruleKeys, structureShape } from "./rules/vocabulary.ts";
import { text, textList } from "./validate.ts";
import { discoverShape, entryShape } from "./wrapper.ts";

/** The readers describe these keys by a hint for their errors, which is no help in an editor. */
const descriptions: Readonly<Record<string, string>> = {
  headers: "The headers to include, beside this file or on the include path",
  namespaces: "Take all that is in these namespaces, from any included header",
  paths: "Take all that is declared in included headers whose path ends like this, with wildcards",
  exclude: "Leave out these qualified names and all inside them, with wildcards",
  file: "The header that declares it",
  is_template: "Accepted, and not needed: `inst` says the same",
};

type Shape = Readonly<Record<string, z.ZodType>>;

function described(shape: Shape): Shape {
  return Object.fromEntries(
    Object.entries(shape).map(([name, schema]) => {
      const description = descriptions[name];
      return [name, description ? schema.describe(description) : schema];
    }),
  );
}

export function wrapperSchemaText(): string {
  return `${JSON.stringify(wrapperSchema(), undefined, 2)}\n`;
}

function wrapperSchema(): object {
  const blanks = Object.entries(shapeOf(ruleKeys))
    .filter(([name]) => blankKeys.includes(name))
    .map(([name, schema]): [string, z.ZodType] => [
      name,
      schema.nullish().describe(schema.description ?? ""),
    ]);
  const inst = instanceList.nullish().describe("The template arguments of each instance");
  const rule = z.strictObject({
    ...shapeOf(ruleKeys),
    ...Object.fromEntries(blanks),
    ...structureShape,
    ...olderRuleShape,
  });
  const customization = z
    .union([rule, z.array(z.union([rule, text])), text, z.null()])
    .optional()
    .describe("Rules for this and for what is inside it");
  const entry = z
    .strictObject({ ...olderEntryShape, ...described(entryShape), inst, customization })
    .nullable();
  const group = (what: string): z.ZodType =>
    z.record(z.string(), entry).nullable().optional().describe(`The ${what} to bind, by name`);
  const scope: z.ZodType = z.lazy(() => z.object(scopeShape).catchall(scope).nullable());
  const scopeShape = {
    classes: group("classes"),
    functions: group("functions"),
    enums: group("enums"),
    namespaces: z.record(z.string(), scope).nullable().optional().describe("Namespaces, by name"),
    customization,
  };
  const files = z.union([textList, z.object({ customization }).catchall(scope)]);
  const wrapper = z
    .object({
      discover: z
        .strictObject(described(discoverShape))
        .optional()
        .describe("Bind all that headers declare"),
      files: files.optional().describe("Headers, alone or each with what to bind from it"),
      ...scopeShape,
    })
    .catchall(scope)
    .meta({ title: "AutoBind wrapper file" });
  return z.toJSONSchema(wrapper, {
    io: "input",
    target: "draft-7",
    reused: "ref",
    // AutoBind reads every scalar as text, but an editor sees `inst: [2]` as a number.
    override({ jsonSchema }) {
      delete jsonSchema.propertyNames;
      if (jsonSchema.type === "string" && !jsonSchema.enum && jsonSchema.const === undefined)
        Object.assign(jsonSchema, { type: ["string", "number", "boolean"] });
    },
  });
}
