/** The wrapper file's JSON Schema, for editors. */
import { z } from "zod";
import { instanceList } from "./instances.ts";
import { blankKeys, olderEntryShape, olderRuleShape } from "./older/customization.ts";
import { shapeOf } from "./rules/keys.ts";
import { ruleKeys, structureShape } from "./rules/vocabulary.ts";
import { text, textList } from "./validate.ts";
import { discoverShape, entryShape } from "./wrapper.ts";

export function wrapperSchema(): object {
  const blanks = Object.entries(shapeOf(ruleKeys))
    .filter(([name]) => blankKeys.includes(name))
    .map(([name, schema]): [string, z.ZodType] => [name, schema.nullish()]);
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
    .strictObject({ ...olderEntryShape, ...entryShape, inst, customization })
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
      discover: z.strictObject(discoverShape).optional().describe("Bind all that headers declare"),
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
