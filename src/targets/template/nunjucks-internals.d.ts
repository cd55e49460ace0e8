// The parts of nunjucks 3.2 that its own type declarations leave out.

declare module "nunjucks/src/lexer.js" {
  /** Lines and columns count from 0. */
  export interface Located {
    readonly lineno?: number;
    readonly colno?: number;
  }
  export interface Token extends Located {
    readonly type: string;
    readonly value: unknown;
  }
  export interface Tokenizer extends Located {
    nextToken(): Token | null;
    isFinished(): boolean;
  }
  export function lex(source: string, options: object): Tokenizer;
}

declare module "nunjucks/src/parser.js" {
  import type { Located, Token, Tokenizer } from "nunjucks/src/lexer.js";

  export interface Node extends Located {
    readonly typename: string;
    [field: string]: unknown;
  }
  export class Parser {
    constructor(tokens: Tokenizer);
    peekToken(): Token | null;
    parseStatement(): Node | null;
    parseAsRoot(): Node;
  }
}

declare module "nunjucks/src/transformer.js" {
  import type { Node } from "nunjucks/src/parser.js";

  export function transform(root: Node): Node;
}

declare module "nunjucks/src/compiler.js" {
  import type { Node } from "nunjucks/src/parser.js";

  export class Compiler {
    constructor(templateName: string, throwOnUndefined: boolean);
    compile(node: Node, frame?: unknown): void;
    getCode(): string;
    _emit(code: string): void;
    _getNodeName(node: Node): string;
  }
}

declare module "nunjucks/src/runtime.js" {
  export class SafeString {
    toString(): string;
  }
  export function contextOrFrameLookup(context: unknown, frame: unknown, name: string): unknown;
}

declare module "nunjucks/src/environment.js" {
  export type Done = (error: unknown, text?: string) => void;
  export type Render = (
    environment: unknown,
    context: unknown,
    frame: unknown,
    runtime: object,
    done: Done,
  ) => void;
  /** A compiled template. Its other keys are its blocks. */
  export interface Code {
    readonly root: Render;
  }
  export interface Loader {
    getSource(name: string): { src: { type: "code"; obj: Code }; path: string } | null;
  }
  export class Environment {
    constructor(loader: Loader, options: object);
    readonly filters: Record<string, unknown>;
    readonly tests: Record<string, unknown>;
    readonly globals: Record<string, unknown>;
    render(name: string, context: object): string;
  }
}
