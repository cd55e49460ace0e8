/** What C gets for a function's result. */
import { can } from "../../../api/abilities.ts";
import { spanOf } from "../../../api/parameters.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { call, self, text, type Expression } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { standardType, stringType } from "../../../model/standard-types.ts";
import {
  fundamental,
  isNamed,
  pointerTo,
  referenceTo,
  typeOf,
  unqualified,
  withConst,
} from "../../../model/types.ts";
import { firstSkip, Skip } from "../../../report/skip.ts";
import { converted } from "../../shared/conversions.ts";
import { forwarded } from "../../shared/invocations.ts";
import { expressionIn } from "../../shared/placeholders.ts";
import type { Context } from "../plan/context.ts";
import type { Form } from "../plan/plan.ts";
import { quoted, runtimeCall, runtimeName } from "../values/codecs.ts";
import { isSafelyCopied, outputForm, resultForm } from "../values/forms.ts";
import { seenInC } from "../values/layers.ts";
import { scalarOf, unsupported } from "../values/scalars.ts";
import { lengthFor, placeholdersOf, type Call } from "./call.ts";

export interface Shown {
  readonly form: Form;
  /** The C++ type of what C gets. */
  readonly type: Type;
  /** Absent where the call's own value is put on the heap. */
  readonly value?: Expression;
}

const result = text("result");

/** Undefined where C gets nothing. */
export function planResult(on: Call): Shown | Skip | undefined {
  const { context, callee, described, constructs } = on;
  const declared = constructs ? typeOf(constructs) : { ...callee.result, const: false };
  if (constructs) return constructedResult(context, constructs);
  const { role, stated } = described.result;
  const placeholders = {
    ...placeholdersOf(on),
    ...(declared.kind === "void" ? {} : { result: "result" }),
  };
  switch (role.kind) {
    case "removed":
      return undefined;
    case "self":
      return on.self && shownAs(context, on.self, self);
    case "fixed":
      return shownAs(context, role.type, expressionIn(role.value, callee, placeholders));
    case "converted": {
      const code = stated.to_python?.value;
      const value = converted(context, {
        key: "to_python",
        code,
        variable: "result",
        placeholders,
        from: declared,
        to: role.seenAs,
        adaptation: role.adaptation,
        lengthOf: (length) => lengthFor(on, length),
      });
      return value instanceof Skip ? value : shownAs(context, role.seenAs, value);
    }
    case "array": {
      const size = runtimeCall("checked_count", lengthFor(on, role.length), quoted("out"));
      return declared.kind === "pointer"
        ? copiedArray(context, declared.to, result, size)
        : unsupported(declared);
    }
    case "copied":
      return copiedResult(context, declared, role.how);
    default:
      return plainResult(context, declared);
  }
}

function constructedResult(context: Context, decl: ClassDecl): Shown | Skip {
  const type = typeOf(decl);
  const scalar = scalarOf(context, type);
  if (scalar) return { form: scalar, type, value: result };
  const form = outputForm(context, referenceTo(type));
  return form instanceof Skip ? form : { form, type };
}

function plainResult(context: Context, type: Type): Shown | Skip | undefined {
  if (type.kind === "void") return undefined;
  const span = spanOf(type);
  if (span)
    return copiedArray(context, span.element, text("result.data()"), text("result.size()"), true);
  const form = resultForm(context, type);
  if (form instanceof Skip) return form;
  const isMadeInPlace = form.kind === "handle" && form.by === "copy";
  return { form, type, value: isMadeInPlace ? undefined : forwarded(type, result) };
}

function shownAs(context: Context, type: Type, value: Expression): Shown | Skip {
  const form = outputForm(context, type);
  if (form instanceof Skip) return form;
  // The value may have any type that converts, and a codec's own overloads must not choose.
  return {
    form,
    type,
    value: { kind: "block", result: type, statements: [{ kind: "return", value }] },
  };
}

/** A null pointer gives NULL, and an empty span an empty vector. */
function copiedArray(
  context: Context,
  element: Type,
  start: Expression,
  size: Expression,
  isSpan = false,
): Shown | Skip {
  const isText = element.kind === "pointer" && isNamed(element.to, "char");
  const stored =
    element.kind === "void"
      ? fundamental("unsigned char")
      : isText
        ? stringType
        : unqualified(element);
  const type = standardType("vector", stored);
  const form = isSafelyCopied(context, stored)
    ? outputForm(context, type)
    : unsupported(pointerTo(element), "is an array that cannot be copied");
  if (form instanceof Skip || form.kind !== "handle") return firstSkip([form]) ?? unsupported(type);
  const value = call(runtimeName("copy_array", spellType(type)), start, size, text(String(isSpan)));
  return { form: { ...form, by: "unique", nullable: !isSpan }, type, value };
}

function copiedResult(context: Context, declared: Type, how: "copy" | "move"): Shown | Skip {
  const referred = "to" in declared ? declared.to : declared;
  const type = unqualified(referred);
  if (declared.kind === "pointer" && isNamed(type, "char"))
    return shownAs(context, pointerTo(withConst(type)), result);
  if (type.kind === "class" && !can(context, referred.const ? "copy" : how, type))
    return unsupported(type, `cannot be ${how === "copy" ? "copied" : "moved"}`);
  if (declared.kind !== "pointer")
    return shownAs(context, type, how === "move" ? call("std::move", result) : result);
  const form = outputForm(context, type);
  if (form instanceof Skip) return form;
  if (form.kind === "handle" && form.by === "copy")
    return {
      form: { ...form, by: "unique", nullable: true },
      type,
      value: runtimeCall(`${how}_from`, result),
    };
  if (form.kind === "string") return { form: { ...form, nullable: true }, type, value: result };
  const optional = standardType("optional", type);
  return seenInC(form).kind === "optional"
    ? unsupported(declared)
    : { form: { kind: "optional", of: form, type: optional }, type, value: result };
}
