/** The objects that live during a call: the user's, and the one that releases the GIL. */
import { contains } from "../../../api/shapes.ts";
import type { Type } from "../../../model/declarations.ts";
import { codesIn, spellCode, type Code, type Statement } from "../../../model/expression.ts";
import { withoutReference } from "../../../model/types.ts";
import { isKept } from "../../../report/skip.ts";
import { expressionIn, freshName } from "../../shared/placeholders.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { shapeOf } from "../values/shapes.ts";
import { helperType } from "../values/standard-types.ts";
import type { Call } from "./call.ts";

export function guardsOf(
  on: Call,
  { parameters, result }: Callable,
): { statements: Statement[]; types: Code[] } {
  const { context, callee, names, rules } = on;
  const release = rules.choice("release_gil");
  const isSimpleGetter = callee.const && parameters.length === 0 && result.kind !== "void";
  const shapes = [
    ...parameters.map(({ shape }) => shape),
    shapeOf(context, withoutReference(result)),
  ].filter(isKept);
  const hasObjects = shapes.some((shape) => contains(shape, ({ kind }) => kind === "native"));
  // A body may use Python, so only its own rule releases the GIL around it.
  const isTrusted =
    !rules.has("body") || rules.own.some((choices) => choices.release_gil === release);
  const releases =
    (release?.value === "auto" ? !isSimpleGetter : release?.value) && isTrusted && !hasObjects;
  const types = (rules.get("call_guard") ?? []).flatMap((code) =>
    codesIn(expressionIn(code, callee, {})),
  );
  const own = types.map((code): Type => ({ kind: "opaque", spelling: spellCode(code) }));
  const statements = [...own, ...(releases ? [helperType("GilRelease")] : [])].map(
    (type, index): Statement => ({
      kind: "declare",
      type,
      name: freshName(`guard${index || ""}`, names),
    }),
  );
  return { statements, types };
}
