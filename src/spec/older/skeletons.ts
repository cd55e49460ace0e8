/**
 * autopybind11's overrides of a whole file, which people wrote to add an include.
 *
 * There, `{defs}` were statements in one function. Here they are functions, so a function that holds
 * nothing else is taken away, and all around it stays.
 */
import type { BlockOverride } from "../layers.ts";

const field = (name: string): RegExp => new RegExp(`(?<!\\{)\\{${name}\\}`);
const wrappingFunction = /^[^\n#;]*\([^;]*?\)\s*\{\{\s*\{defs\};?\s*(return\s+\w+;\s*)?\}\};?/m;

export function translateSkeleton(override: BlockOverride): BlockOverride {
  const { name, text } = override;
  if (!field("defs").test(text)) return override;
  if (name === "module_cpp_fmt") return { ...override, ...translatePart(text) };
  return name === "common_cpp_body_fmt" ? { ...override, text: translateMain(text) } : override;
}

/** What has no counterpart was empty or unneeded: each binding names its namespace and template itself. */
function withoutOlderFields(text: string): string {
  return text.replace(
    /^[ \t]*(using namespace \{namespace\};|\{namespace\})[ \t]*$|(?<!\{)\{templates\}/gm,
    "",
  );
}

function withFields(text: string, names: readonly string[], before: RegExp): string {
  const missing = names.filter((name) => !field(name).test(text)).map((name) => `{${name}}\n`);
  return text.replace(before, (found) => missing.join("") + found);
}

function translatePart(written: string): Pick<BlockOverride, "text" | "fault"> {
  const text = withoutOlderFields(written.replace(wrappingFunction, "{defs}"));
  const [before = ""] = text.split(field("defs"));
  const isInside = before.split("{{").length > before.split("}}").length;
  return {
    text: withFields(text, ["includes", "trampoline_str", "publicist_str"], field("defs")),
    fault: isInside
      ? "`{defs}` are whole functions, and so must stand outside any braces"
      : undefined,
  };
}

function translateMain(written: string): string {
  const entry = /PYBIND11_MODULE\s*\([^,]*,\s*(\w+)\s*\)\s*\{\{/;
  const text = withoutOlderFields(written).replace(/(?<!\{)\{(trampoline|publicist)_str\}/g, "");
  return withFields(text, ["includes", "forwards"], entry).replace(
    entry,
    (found, variable: string) =>
      variable === "root" ? found : `${found} pybind11::module_& root = ${variable};`,
  );
}
