/** Pieces of Python source. Each function gives lines. */

export function quoted(text: string): string {
  // JSON's escapes are Python's too.
  return JSON.stringify(text);
}

export function docstring(doc: string | undefined): string[] {
  if (!doc) return [];
  const escaped = doc
    .replace(/\\|"(?=""|$)/g, "\\$&")
    .replace(/[^\P{Cc}\n\t]/gu, (control) => quoted(control).slice(1, -1));
  return `"""${escaped}${escaped.includes("\n") ? "\n" : ""}"""`.split("\n");
}

/**
 * A `def` or `class` line with its body. `allowed` are the codes of mypy's that the line may cause:
 * C++ permits what they warn of, and whether mypy does warn is not ours to predict.
 */
export function suite(
  head: string,
  body: readonly string[],
  allowed: readonly string[] = [],
): string[] {
  if (body.length === 0) return [allowing(`${head}: ...`, allowed)];
  return [allowing(`${head}:`, allowed), ...body.map((line) => line && `    ${line}`)];
}

export function allowing(line: string, allowed: readonly string[]): string {
  const codes = [...new Set(allowed)];
  return codes.length > 0 ? `${line}  # type: ignore[${codes.join(", ")}, unused-ignore]` : line;
}

/** Joins definitions, with an empty line beside each that has several lines. */
export function spaced(definitions: readonly (readonly string[])[]): string[] {
  return definitions
    .filter(({ length }) => length > 0)
    .flatMap((lines, index, all) =>
      index > 0 && Math.max(lines.length, all[index - 1]?.length ?? 0) > 1 ? ["", ...lines] : lines,
    );
}
