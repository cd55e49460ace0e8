/** Looks through the forms that wrap another. */
import type { Form, HandleForm } from "../plan/plan.ts";

/** The form itself, then each that it wraps. */
export function layersOf(form: Form): Form[] {
  return "of" in form ? [form, ...layersOf(form.of)] : [form];
}

/** What C sees: a conversion or a box is C++'s affair. */
export function seenInC(form: Form): Exclude<Form, { kind: "converted" | "boxed" }> {
  return form.kind === "converted" || form.kind === "boxed" ? seenInC(form.of) : form;
}

export function handleIn(form: Form | undefined): HandleForm | undefined {
  return form && layersOf(form).find((layer) => layer.kind === "handle");
}

export function takesAway(form: Form | undefined): boolean {
  return handleIn(form)?.by === "unique";
}

/** Getting its C++ value changes the handle, and so must wait for every check. */
export function changesOwner(form: Form | undefined): boolean {
  return takesAway(form) || handleIn(form)?.by === "shared";
}
