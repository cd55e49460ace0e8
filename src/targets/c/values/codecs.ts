/** Names the runtime's codec for each form. include/autobind_c/values.hpp says what a codec is. */
import type { Type } from "../../../model/declarations.ts";
import { call, text, type Expression, type Statement } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import type { Form, HandleForm } from "../plan/plan.ts";

export function runtimeName(name: string, ...templateArguments: (string | boolean)[]): string {
  return `autobind_c::${name}${templateArguments.length > 0 ? `<${templateArguments.join(", ")}>` : ""}`;
}

export function runtimeCall(name: string, ...operands: (Expression | string)[]): Expression {
  return call(
    runtimeName(name),
    ...operands.map((each) => (typeof each === "string" ? text(each) : each)),
  );
}

export function run(value: Expression): Statement {
  return { kind: "run", value };
}

export function declare(
  name: string,
  type: Type | string,
  value?: Expression,
): Statement & { kind: "declare" } {
  return {
    kind: "declare",
    name,
    type: typeof type === "string" ? { kind: "opaque", spelling: type } : type,
    value,
  };
}

/** C names need no escaping. */
export function quoted(name: string): Expression {
  return text(`"${name}"`);
}

export function codecOf(form: Form): string {
  switch (form.kind) {
    case "number":
    case "enum":
      return runtimeName("Number", spellType(form.type), form.c);
    case "struct":
      return runtimeName("Struct", spellType(form.type), form.c);
    case "place": {
      const types = [spellType(form.of.type), form.of.c].map((type) =>
        form.isConst ? `const ${type}` : type,
      );
      return form.isPointer
        ? runtimeName("Address", ...types, form.nullable)
        : runtimeName("Place", ...types);
    }
    case "array":
      return runtimeName("Address", spellType(form.element), form.c, true);
    case "string":
      return runtimeName(form.isKept ? "KeptText" : "Text", spellType(form.type));
    case "cstr":
      return runtimeName(form.isKept ? "KeptCString" : "CString", form.nullable);
    case "optional":
      return runtimeName("Optional", spellType(form.type), codecOf(form.of));
    case "converted":
      return runtimeName("Converted", form.rule, spellType(form.through), codecOf(form.of));
    case "boxed":
      return runtimeName("Boxed", spellType(form.type), codecOf(form.of));
    case "handle":
      return handleCodec(form);
    case "callback":
    case "data":
      throw new Error(`a ${form.kind} is passed as it is`);
  }
}

function handleCodec({ c, by, isConst, nullable, holder }: HandleForm): string {
  const tag = isConst ? `const ${c}` : c;
  switch (by) {
    case "reference":
      return runtimeName("Reference", tag);
    case "copy":
      return runtimeName("Copy", tag);
    case "function":
      return runtimeName("Function", tag);
    case "pointer":
      return runtimeName("Pointer", tag, nullable);
    case "unique":
      return runtimeName("Unique", tag, nullable);
    case "unique-reference":
      return runtimeName("UniqueReference", tag, nullable);
    case "shared":
      return runtimeName("Shared", tag, nullable);
    case "holder":
      return runtimeName(
        "InHolder",
        tag,
        nullable,
        holder ? spellType(holder.type) : "void",
        holder?.intrusive ?? false,
      );
  }
}
