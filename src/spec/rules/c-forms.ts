/** How the rules for C libraries are written. */
import { z } from "zod";
import { flag, identifier, text, textList } from "../validate.ts";
import { code, codeList } from "./code.ts";
import { flagOrDetails, writtenList } from "./forms.ts";
import { badValue, itemsOf, key, nested, plain, type Form } from "./keys.ts";
import type { MacroChoice, RuleValues, StatusRule } from "./rule.ts";

export const functionName = text.regex(/^(::)?([A-Za-z_]\w*::)*[A-Za-z_]\w*$/, {
  error: "must be the name of a function",
});

export const functionNames: Form<string[]> = plain(
  z.union([z.array(functionName).min(1), functionName.transform((name) => [name])], {
    error: "must be the name of a function, or a list of them",
  }),
);

export const methods: Form<RuleValues["methods"]> = plain(
  z.union([flag, textList], { error: "must be true, or patterns for the names of functions" }),
);

const statusDetails = nested<StatusRule>({
  ok: key(codeList, "The values that are no error, or conditions on `$result` (default: 0)"),
  message: key(code, "A function from the status to its text, or an expression for the text"),
  exception: key(plain(identifier), "A built-in exception, or a new one (default: Error)"),
});

export const status: Form<RuleValues["status"]> = flagOrDetails(statusDetails);

const macroItem = z.union([text, z.record(identifier, textList)]);

export const macros: Form<MacroChoice[]> = {
  schema: z.union([macroItem, z.array(macroItem)]),
  read: (pair, ...rest) =>
    itemsOf(pair.value).flatMap((item): MacroChoice[] => {
      if (item.kind !== "map") return writtenList.read({ ...pair, value: item }, ...rest) ?? [];
      return item.pairs.flatMap((each) => {
        const { text: enumeration, position } = each.key;
        if (identifier.safeParse(enumeration).success)
          return (writtenList.read(each, ...rest) ?? []).map((one) => ({ ...one, enumeration }));
        const hint = "write `Level: [LOG_*]`";
        badValue(rest[0], "an enum of macros is a name with patterns", position, hint);
        return [];
      });
    }),
};
