/** A result that says whether the call has failed. */
import type { FunctionDecl } from "../model/declarations.ts";
import { qualifiedName } from "../model/spell.ts";
import { isInteger, isNamed } from "../model/types.ts";
import type { Rules } from "../rules/rulebook.ts";
import type { Verdict } from "../rules/usage.ts";
import type { Status } from "./api-functions.ts";

export function statusOf(
  callee: FunctionDecl,
  rules: Rules,
): { status?: Status; verdicts: Verdict[] } {
  const choice = rules.choice("status");
  if (!choice?.value) return { verdicts: [] };
  const { ok, message, exception } = choice.value;
  const { result } = callee;
  const isCode = isInteger(result) || result.kind === "enum";
  if (!isCode && !isNamed(result, "bool") && result.kind !== "pointer") {
    const objection = `\`${qualifiedName(callee)}\`: its result is no integer, enum, bool or pointer`;
    return { verdicts: [{ choice, objection }] };
  }
  const usual = {
    text: isCode ? "0" : "$result",
    file: choice.position.file,
    line: choice.position.line,
  };
  const text = message?.value;
  const isName = text !== undefined && /^[\w:]+$/.test(text.text);
  return {
    status: {
      ok: ok?.value.length ? ok.value : [usual],
      message: isName ? { ...text, text: `${text.text}($result)` } : text,
      exception: exception?.value ?? "Error",
    },
    verdicts: [{ choice }],
  };
}

/** Where only one value is no error, the caller has no use for it. */
export function saysNothingMore({ result }: FunctionDecl, { ok }: Status): boolean {
  return (
    isNamed(result, "bool") || (ok.length === 1 && ok.every(({ text }) => !text.includes("$")))
  );
}
