/** Fields that are not simply read and assigned: arrays, bit-fields, and those of anonymous enums. */
import type { FieldDecl, Type } from "../../model/declarations.ts";
import {
  call,
  member,
  operation,
  self,
  spellExpression,
  text,
  type Expression,
} from "../../model/expression.ts";
import { spellName } from "../../model/spell.ts";
import { standardType, stringType } from "../../model/standard-types.ts";
import {
  elementOf,
  fundamental,
  isNamed,
  unqualified,
  withoutReference,
} from "../../model/types.ts";

/** A C array as the standard type that carries it: a list, or for `char` a string. */
export function arrayAsValue(type: Type, element: (type: Type) => Type = unqualified): Type {
  if (type.kind !== "array") return element(type);
  return isNamed(type.of, "char")
    ? stringType
    : standardType("vector", arrayAsValue(type.of, element));
}

/** The values of an anonymous enum are plain integers. Any other type stays as it is. */
export function anonymousEnumAsInteger(type: Type): Type {
  if (type.kind !== "enum" || type.decl.name !== "") return type;
  const { underlying } = type.decl;
  const isHuge = underlying.kind === "fundamental" && underlying.name.startsWith("unsigned long");
  return { ...fundamental(isHuge ? "unsigned long long" : "long long"), const: type.const };
}

/** With `needsCast`, the field's own type has no name. */
export function assignmentTo(
  access: Expression,
  operand: Expression,
  { type, needsCast, isBitField }: { type: Type; needsCast?: boolean; isBitField?: boolean },
): Expression {
  if (withoutReference(type).kind === "array")
    return call("autobind::assign_array", access, operand);
  const field = spellExpression(access);
  const value = needsCast ? call(`static_cast<decltype(${field})>`, operand) : operand;
  if (!isBitField) return operation("=", access, value);
  // A bit-field has no address, so lambdas read and write it.
  const [read, write] = [
    text(`[&] { return ${field}; }`),
    text(`[&](auto bits) { ${field} = bits; }`),
  ];
  return call("autobind::assign_bits", read, write, value);
}

/** No reference can be bound to a packed field, so a copy stands in for it during one expression. */
export function fieldReference(object: Expression, field: FieldDecl): Expression {
  const { name, parent, packed, bitField, type, access } = field;
  const hasPointer = !bitField && type.kind !== "reference" && access === "public" && parent.name;
  if (!packed || !hasPointer || elementOf(type).kind === "class") return member(object, name);
  return call(
    member(call("autobind::Unpacked", object, text(`&${spellName(parent, name)}`)), "get"),
  );
}

/** A scalar is read and written where it is, since then the compiler allows for its alignment. */
export function fieldAccess(field: FieldDecl): Expression {
  const isArray = field.type.kind === "array" && field.type.length;
  return isArray ? fieldReference(self, field) : member(self, field.name);
}
