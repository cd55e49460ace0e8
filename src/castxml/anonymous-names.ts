/** Names for the classes and enums that have none: that of a typedef, or else one made from a field's. */
import type { ClassDecl } from "../model/declarations.ts";
import type { Element } from "./elements.ts";

export type AnonymousName = Pick<ClassDecl, "name" | "typeOfField">;

export function anonymousNames(
  all: readonly Element[],
  find: (id: string | undefined) => Element | undefined,
): Map<Element, AnonymousName> {
  const names = new Map<Element, AnonymousName>();
  const beneath = (element: Element, wrappers: RegExp): Element | undefined => {
    const inner = find(element.attributes["type"]);
    return inner && wrappers.test(inner.tag) ? beneath(inner, wrappers) : inner;
  };
  const isNameless = (type: Element | undefined, user: Element): type is Element =>
    type !== undefined &&
    !type.attributes["name"] &&
    !names.has(type) &&
    type.attributes["context"] === user.attributes["context"];

  for (const typedef of all.filter(({ tag }) => tag === "Typedef")) {
    const type = beneath(typedef, /^ElaboratedType$/);
    if (isNameless(type, typedef)) names.set(type, { name: typedef.attributes["name"] ?? "" });
  }
  for (const field of all.filter(({ tag }) => tag === "Field")) {
    const { name } = field.attributes;
    const type = beneath(field, /^(Elaborated|Array|CvQualified)Type$/);
    if (!name || !isNameless(type, field) || !/^(Class|Struct|Union)$/.test(type.tag)) continue;
    const isExact = beneath(field, /^ElaboratedType$/) === type;
    names.set(type, { name: `${name}_${type.tag.toLowerCase()}`, typeOfField: { name, isExact } });
  }
  return names;
}
