import "nunjucks";

declare module "nunjucks" {
  /** Exported by nunjucks, but missing from its type declarations. */
  export const parser: { parse(source: string, extensions: [], options: object): unknown };
}
