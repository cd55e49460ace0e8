/** Overrides written as Python format strings: `{name}`, with `{{` and `}}` for braces. */

export class BlockSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}

export interface Field {
  readonly name: string;
  /** `level` in `{vars.level}`. */
  readonly key?: string;
  readonly offset: number;
}

/**
 * Both dialects use braces, and so does C++. Text is nunjucks if it has a statement, a comment or
 * one of the block's variables in `{{ }}`. Otherwise a `{name}` or a doubled brace around code
 * makes it a format string.
 */
export function isFormatString(text: string, variables: readonly string[]): boolean {
  const known = `(?:${variables.join("|")})\\b`;
  const comment = text.indexOf("{#");
  if (
    text.includes("{%") ||
    (comment >= 0 && text.includes("#}", comment + 2)) ||
    new RegExp(`(?<!\\{)\\{\\{-?\\s*${known}(?![^{}]*;)`).test(text)
  )
    return false;
  const single = text.replace(/\{\{|\}\}/g, "");
  if (new RegExp(`\\{${known}|\\{[A-Za-z_]\\w*\\}`).test(single) || /\{\{\{\w+\}/.test(text))
    return true;
  return /\{\{(\s*|[^{};]*;[^{}]*)\}\}/.test(text);
}

export function parseFormatString(text: string): (string | Field)[] {
  return [...text.matchAll(/\{\{|\}\}|\{([^{}]*)\}|[{}]|[^{}]+/g)].map(
    ({ 0: part, 1: name, index }) => {
      if (part === "{{" || part === "}}") return part.charAt(0);
      if (name !== undefined && /^vars\.\w+$/.test(name))
        return { name: "vars", key: name.slice(5), offset: index };
      if (name !== undefined && /^[A-Za-z_]\w*$/.test(name)) return { name, offset: index };
      if (!/[{}]/.test(part)) return part;
      const what =
        name === undefined
          ? `a single \`${part}\``
          : `\`${part.split("\n")[0]}\`, which names no variable`;
      throw new BlockSyntaxError(
        `this format string has ${what}; a brace is written \`{{\` or \`}}\``,
        index,
      );
    },
  );
}
