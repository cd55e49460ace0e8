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
    const [, indent = "", key = "", value = ""] =
      /^(\s*)([^:]*?)\s*(?::\s*(.*?)\s*)?$/.exec(line) ?? [];
    const position = source.onLine(index + 1, indent.length + 1, key.length);
    const items = value
      .split(";")
      .map((item) => item.trim())
      .filter(Boolean);
    if (key === "includes") {
      values.include_dirs = [...(values.include_dirs ?? []), ...items];
    } else if (key === "defines") {
      values.defines = [...(values.defines ?? []), ...items];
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
