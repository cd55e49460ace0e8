/** `Grid` with `unsigned int` and `2` is `Grid_unsigned_int_2`. */
export function instanceName(template: string, templateArguments: readonly string[]): string {
  const words = templateArguments
    .join(" ")
    .replace(/\b(\d+)[uUlL]+\b/g, "$1")
    .replace(/[*&-]/g, (symbol) => ` ${{ "*": "ptr", "&": "ref" }[symbol] ?? "minus"} `);
  return [template, ...(words.match(/[\p{L}\d_]+/gu) ?? [])].join("_");
}
