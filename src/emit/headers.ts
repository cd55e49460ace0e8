import type { Blocks } from "./blocks/blocks.ts";

export function include(blocks: Blocks, path: string, system = false): string {
  return blocks.render("include_fmt", { path, system });
}

/** `<name>`, `"name"` or `name`. */
export function includeAsWritten(blocks: Blocks, written: string): string {
  return include(blocks, written.replace(/^[<"]|[>"]$/g, ""), written.startsWith("<"));
}

export interface Wrapped {
  /** Macros that the parser was given and the module's compiler is not, as NAME or NAME=VALUE. */
  readonly defines: readonly string[];
  /** Macros of Python.h that would replace names in the headers. */
  readonly undefines: readonly string[];
  readonly standardHeaders: readonly string[];
  readonly headers: Iterable<string>;
  /** The user's explicit instantiations. */
  readonly statements: readonly string[];
}

/** The user's headers, as the parser, the probes and the module all include them. */
export function wrapHeaders(blocks: Blocks, wrapped: Wrapped, requests = ""): string {
  const includes = [
    ...wrapped.defines.map((define) => {
      const [name = "", value = "1"] = define.split(/=(.*)/s);
      return blocks.render("define_fmt", { name: name.replace(/\(.*/, ""), head: name, value });
    }),
    ...wrapped.standardHeaders.map((header) => include(blocks, header, true)),
    ...wrapped.undefines.map((name) => blocks.render("undefine_fmt", { name })),
    ...[...wrapped.headers].map((header) => include(blocks, header)),
  ];
  const instantiations = [...wrapped.statements, requests].join("\n");
  return `${blocks.render("wrap_header_fmt", { includes: includes.join("\n"), instantiations })}\n`;
}
