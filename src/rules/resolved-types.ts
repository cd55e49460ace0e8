/** What the types in rules mean. Only the parser can tell, so each is a request to it. */
import { Diagnostics, type Position } from "../diagnostics/diagnostic.ts";
import type { EnumDecl, FunctionDecl, Scope, Type } from "../model/declarations.ts";
import { requestKey, type Model, type Reply, type Request } from "../model/model.ts";
import { qualify } from "../model/qualify.ts";
import { isSelfContained } from "../model/tokens.ts";
import { typeOf } from "../model/types.ts";

export class ResolvedTypes {
  /** What has no answer yet. */
  readonly open = new Map<string, Request>();

  /** The enums that rules gather from macros, which the parser does not know. */
  readonly gathered = new Map<string, EnumDecl>();

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostics,
  ) {}

  reply(request: Request): Reply | undefined {
    const reply = this.model.replyTo(request);
    if (!reply) this.open.set(requestKey(request), request);
    return reply;
  }

  /** Text that names no type is an error only where its `position` is given. */
  type(
    written: string,
    scope: Scope,
    position?: Position,
    within?: Pick<FunctionDecl, "template">,
  ): Type | undefined {
    const gathered = this.gathered.get(written);
    if (gathered) return typeOf(gathered);
    // CastXML before 0.6 cannot show an rvalue reference.
    const referred = written.replace(/&&\s*$/, "");
    const reply: Reply | undefined = isSelfContained(referred)
      ? this.reply({ kind: "meaning", type: qualify(referred, scope, within) })
      : { kind: "error", message: "its brackets do not match" };
    if (reply?.kind === "error" && position) {
      this.diagnostics.error({
        code: "bad-rule",
        message: `\`${written}\` is not a type here: ${reply.message}`,
        position,
        hint: "the listed headers must declare it",
      });
    }
    if (reply?.kind !== "type") return undefined;
    const { type } = reply;
    return referred === written || type.kind === "reference"
      ? type
      : { kind: "reference", to: type, rvalue: true };
  }

  /** The type of a variable that is initialised with the expression, or why there is none. */
  typeOfValue(expression: string): Reply | undefined {
    return isSelfContained(expression)
      ? this.reply({ kind: "meaning", type: `decltype(decayed((${expression})))` })
      : { kind: "error", message: "it is not an expression" };
  }
}
