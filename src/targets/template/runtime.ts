/** What compiled templates call while they render, in place of nunjucks' own runtime. */
import path from "node:path";
import type { Code } from "nunjucks/src/environment.js";
import nunjucksRuntime from "nunjucks/src/runtime.js";
import { messageOf } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Place, Program } from "./compile.ts";
import { contains, memberOf, plain } from "./members.ts";
import { Mistake } from "./mistake.ts";

/** Of macros and includes. It is well within the stack. */
const deepest = 200;

export class Runtime {
  /** An error unwinds without restoring this, so it then holds the place of the mistake. */
  private place: Place | undefined;
  private depth = 0;
  /** Each template that an error passes through reports it again. */
  private firstError: Error | undefined;
  private mayBeUnset = false;

  constructor(
    private readonly program: Program,
    private readonly templateNames: readonly string[],
  ) {}

  /** The loader's key for a template. nunjucks caches by it in a plain object. */
  static keyOf(name: string): string {
    return `/${name}`;
  }

  /** Throws a Mistake. */
  run(render: () => string): string {
    try {
      return render();
    } catch (error) {
      throw this.mistakeOf(this.firstError ?? error);
    } finally {
      [this.place, this.depth, this.firstError, this.mayBeUnset] = [undefined, 0, undefined, false];
    }
  }

  /** The same code, which runs with this runtime. */
  adopt(code: Code): Code {
    return {
      ...code,
      root: (environment, context, frame, _, done) => {
        const leave = this.descend();
        code.root(environment, context, frame, this.calls, (error, text) => {
          // Handed to `done`, an error would pass each outer template once for every inner one.
          if (error) throw this.note(error);
          leave();
          done(null, text);
        });
      },
    };
  }

  private readonly calls = {
    ...nunjucksRuntime,
    memberLookup: memberOf,
    inOperator: contains,
    handleError: (error: unknown): Error => this.note(error),

    contextOrFrameLookup: (context: unknown, frame: unknown, name: string): unknown => {
      const value = nunjucksRuntime.contextOrFrameLookup(context, frame, name);
      const { variables } = this.program;
      if (value !== undefined || this.mayBeUnset || variables.has(name)) return value;
      const message = `there is no variable \`${name.replace(/\$$/, "")}\``;
      throw new Mistake(message, undefined, didYouMean(name, [...variables]));
    },

    callWrap: (callee: unknown, _name: string, _context: unknown, values: unknown[]): unknown => {
      if (typeof callee !== "function") throw new Mistake(`${this.subject} cannot be called`);
      const leave = this.descend();
      const result: unknown = Reflect.apply(callee, undefined, values);
      leave();
      return plain(result);
    },

    reach: (index: number): void => {
      this.place = this.program.places[index];
    },
    at: (index: number, evaluate: () => unknown): unknown => this.at(index, evaluate),
    present: (index: number, evaluate: () => unknown): unknown =>
      this.at(index, () => this.present(evaluate())),
    printed: (index: number, evaluate: () => unknown): unknown =>
      this.at(index, () => this.printed(evaluate())),
    optional: (_index: number, evaluate: () => unknown): unknown => {
      this.mayBeUnset = true;
      const value = evaluate();
      this.mayBeUnset = false;
      return value;
    },
    template: (index: number, evaluate: () => unknown): unknown =>
      this.at(index, () => this.templateKey(evaluate(), true)),
    optionalTemplate: (index: number, evaluate: () => unknown): unknown =>
      this.at(index, () => this.templateKey(evaluate(), false)),
  };

  private get subject(): string {
    return this.place?.subject ?? "this";
  }

  private at(index: number, evaluate: () => unknown): unknown {
    const outer = this.place;
    this.place = this.program.places[index];
    const value = evaluate();
    this.place = outer;
    return plain(value);
  }

  /** Returns the way back. */
  private descend(): () => void {
    const { place, depth } = this;
    if (++this.depth > deepest) {
      const message = `macros and includes are nested more than ${deepest} levels deep`;
      throw this.note(new Mistake(message, undefined, "one of them may use itself without end"));
    }
    return () => {
      [this.place, this.depth] = [place, depth];
    };
  }

  private present(value: unknown): unknown {
    if (value !== undefined && value !== null) return value;
    throw new Mistake(
      `${this.subject} gives no value`,
      undefined,
      "test it with `{% if %}`, or add `| default(...)`; `autobind describe` prints what `api` holds",
    );
  }

  private printed(value: unknown): string {
    const shown = plain(this.present(value));
    if (Array.isArray(shown)) return shown.map((item) => this.printed(item)).join();
    if (typeof shown === "string" || typeof shown === "number" || typeof shown === "boolean")
      return String(shown);
    const hint = typeof shown === "function" ? "call it" : "print one of its keys, or add `| dump`";
    throw new Mistake(`${this.subject} is not text`, undefined, hint);
  }

  private templateKey(value: unknown, isRequired: boolean): string {
    const written = this.printed(value);
    const from = /^\.\.?\//.test(written) ? path.posix.dirname(this.place?.template ?? "") : "";
    const name = path.posix.join(from, written);
    if (!isRequired || this.templateNames.includes(name)) return Runtime.keyOf(name);
    throw new Mistake(
      `the template folders have no \`${written}\``,
      undefined,
      didYouMean(name, this.templateNames) ?? "give its path from the top of its folder",
    );
  }

  private note(error: unknown): Error {
    return (this.firstError ??= this.mistakeOf(error));
  }

  private mistakeOf(error: unknown): Mistake {
    const position = this.place?.position;
    if (error instanceof Mistake)
      return new Mistake(error.message, error.position ?? position, error.hint);
    const message = messageOf(error);
    const about = this.subject === "this" ? message : `${this.subject} failed: ${message}`;
    const isFrozen = /not extensible|read only|Cannot delete/.test(message);
    return new Mistake(about, position, isFrozen ? frozenHint : undefined);
  }
}

const frozenHint = "`api` cannot be changed; `.slice()` copies a list";
