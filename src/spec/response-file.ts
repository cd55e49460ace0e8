import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import type { SourceText } from "../diagnostics/position.ts";
import { optionShape, type OptionValues } from "./options.ts";
import { reportUnknownKey } from "./validate.ts";

type ResponseValues = Pick<OptionValues, "include_dirs" | "defines" | "std">;

const keys = ["includes", "defines", "c_std"];

/** Reads the `key: a;b;c` lines of a response file. It looks like YAML, but need not be. */
export function parseResponseFile(source: SourceText, diagnostics: Diagnostics): ResponseValues {
  const values: ResponseValues = {};
  source.text.split("\n").forEach((line, index) => {
    if (/^\s*(#|$)/.test(line)) return;
    const [head = "", ...rest] = line.split(":");
    const key = head.trim();
    const position = source.onLine(index + 1, line.search(/\S/) + 1, key.length);
    const items = itemsOf(rest.join(":"));
    if (key === "includes") {
      for (const item of items) (values.include_dirs ??= []).push(item);
    } else if (key === "defines") {
      for (const item of items) (values.defines ??= []).push(item);
    } else if (key === "c_std") {
      const parsed = optionShape.std.safeParse(items.at(-1));
      values.std = parsed.data;
      if (parsed.success) return;
      const hint = "write `c_std: -std=c++17`";
      diagnostics.error({
        code: "bad-value",
        message: "`c_std` must name a C++ standard",
        position,
        hint,
      });
    } else {
      reportUnknownKey(
        { kind: "scalar", text: key, position },
        "the response file",
        keys,
        diagnostics,
      );
    }
  });
  return values;
}

/** People quote a path that has spaces, or the whole list. Quotes within a definition are its own. */
function itemsOf(list: string): string[] {
  const unquoted = (text: string): string => text.trim().replace(/^"([^"]*)"$|^'([^']*)'$/, "$1$2");
  return unquoted(list).split(";").map(unquoted).filter(Boolean);
}
