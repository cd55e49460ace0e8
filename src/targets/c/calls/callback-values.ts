/** One value that C++ lends to a C callback, or that the callback gives back. */
import type { ApiFunction } from "../../../api/api-functions.ts";
import { holdsPointers } from "../../../api/held-pointers.ts";
import { isBorrowedText, isHandle } from "../../../api/lifetimes.ts";
import { contains, declaredPassing } from "../../../api/shapes.ts";
import type { Type } from "../../../model/declarations.ts";
import { call, text, type Expression, type Statement } from "../../../model/expression.ts";
import { isCString, unqualified, withoutReference } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import type { Context } from "../plan/context.ts";
import type { Form, Passed } from "../plan/plan.ts";
import { outputPieces } from "../values/c-parameters.ts";
import { codecOf, declare, quoted, run, runtimeName } from "../values/codecs.ts";
import { inputForm, outputForm } from "../values/forms.ts";
import { changesOwner, handleIn, layersOf } from "../values/layers.ts";
import { needsHandle, scalarOf, unsupported } from "../values/scalars.ts";
import { boxed, isStandardString, structIn, withKeptText } from "./keeping.ts";
import { lifetimeOf } from "./lifetimes.ts";

export interface Calledback {
  readonly context: Context;
  /** The name of its C type. */
  readonly c: string;
  readonly described: ApiFunction;
  readonly rules: Rules;
  readonly self?: Type;
  readonly noexcept?: boolean;
}

/** What one argument or the result adds to the function. */
export interface Crossed {
  readonly passed?: Passed;
  readonly before: readonly Statement[];
  /** What C is called with. */
  readonly operands: readonly string[];
  readonly after: readonly Statement[];
}

export const nothing: Crossed = { before: [], operands: [], after: [] };

/** C reads it as an argument, though C++ gives it. */
export function lentForm(context: Context, type: Type, invalidates = false): Form | Skip {
  const given = type.kind === "reference" && type.rvalue ? unqualified(type.to) : type;
  const referred = "to" in given ? given.to : given;
  if (scalarOf(context, referred) && (given.kind !== "pointer" || referred.kind === "class"))
    return inputForm(context, given);
  const form = outputForm(context, given);
  if (form instanceof Skip || form.kind !== "handle") return form;
  return invalidates && form.by === "pointer" ? { ...form, by: "reference" } : form;
}

export function lent(name: string, form: Form, value: Expression): Crossed {
  const pieces = (path: string, inner: Form): string[] => {
    if (inner.kind === "converted") return pieces(`${path}.inner`, inner.of);
    if (inner.kind === "optional") return [`${path}.has`, ...pieces(`${path}.inner`, inner.of)];
    return [`${path}.value`, ...(inner.kind === "string" ? [`${path}.size`] : [])];
  };
  const before = [declare(name, `${codecOf(form)}::Lent`), run(call(`${name}.lend`, value))];
  return { before, operands: pieces(name, form), after: [] };
}

/** Variables for C to write to, and the codec `name` that then reads them. */
export function given(
  { context, self }: Calledback,
  name: string,
  shown: string,
  form: Form,
  isKept: boolean,
): Crossed {
  const slots = outputPieces(context.options.module, form).map(({ suffix, type, isHandle }) => {
    const [slot, pointee] = [`${name}_slot${suffix}`, type.replace(/ ?\*+$/, "")];
    if (!isHandle)
      return {
        declared: declare(slot, pointee),
        operand: `&${slot}`,
        read: [suffix === "" && structIn(form) ? `&${slot}` : slot],
      };
    const layers = layersOf(form).map(({ kind }) => kind);
    const data = `${slot}.data("${shown}")`;
    const read = layers.includes("handle")
      ? [`${slot}.value`]
      : layers.includes("cstr")
        ? [data]
        : [data, `${slot}.size()`];
    return {
      declared: declare(slot, runtimeName("Given", pointee)),
      operand: `&${slot}.value`,
      read,
    };
  });
  const codec = declare(
    name,
    "auto",
    call(`${codecOf(form)}::In`, quoted(shown), ...slots.flatMap(({ read }) => read).map(text)),
  );
  const kept = run(text(`user.keep(${name}.handle()${self ? ", lent_self.handle()" : ""})`));
  return {
    before: slots.map(({ declared }) => declared),
    operands: slots.map(({ operand }) => operand),
    after: [codec, ...(isKept ? [kept] : [])],
  };
}

/** A form for what C gives to C++. `isKept` says that C++ gets only an address, so what it points at must last. */
export function givenForm(
  context: Context,
  type: Type,
  nullable?: boolean,
): { form: Form; isKept: boolean } | Skip {
  const form = inputForm(context, type, nullable ?? (isCString(type) || undefined));
  if (form instanceof Skip) return form;
  const [passing, layers] = [declaredPassing(context.api.types, type), layersOf(form)];
  const struct = layers.some(({ kind }) => kind === "place") ? structIn(form) : undefined;
  if (struct) return needsHandle(struct, "keep");
  const isCopied = form.kind !== "handle" || !/^(reference|pointer|function)$/.test(form.by);
  // What a conversion makes may point into what it was made from.
  const isView = form.kind === "converted" && type.kind === "class" && holdsPointers(type.decl);
  const needsBox = (type.kind === "reference" && isCopied) || isView;
  const isTemporary =
    type.kind === "reference" && (type.rvalue === true || passing.mutable) && isCopied;
  if (
    isTemporary ||
    layers.some(({ kind }) => kind === "place") ||
    (type.kind === "pointer" && passing.by === "address" && isCopied) ||
    (needsBox && changesOwner(form))
  )
    return unsupported(type, "would refer to a temporary");
  const lasting = withKeptText(form, needsBox);
  const isText = lasting.kind === "string" && lasting.isKept && isStandardString(lasting);
  const isKept =
    needsBox ||
    layersOf(lasting).some((layer) => "isKept" in layer) ||
    /^(reference|pointer)$/.test(handleIn(form)?.by ?? "");
  const holdsHandles = contains(
    lifetimeOf(0, type, passing).shape,
    (shape) =>
      shape.kind === "pointer" ||
      isBorrowedText(shape) ||
      (shape.kind === "object" && isHandle(shape)),
  );
  return {
    form: needsBox && !isText ? boxed(lasting, withoutReference(type)) : lasting,
    isKept: isKept || holdsHandles || (type.kind === "reference" && !isCopied),
  };
}
