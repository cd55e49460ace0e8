/**
 * The names of a template instance that nobody has named.
 *
 * Releases of CastXML differ in the default arguments that they print, so the name is made from the
 * arguments themselves: `Weave<float>` with `int N = 2` is `Weave_float_2`, and also `Weave_float`.
 */
import type { ClassDecl, Scope, Type } from "../model/declarations.ts";
import { instanceName } from "../model/instance-name.ts";
import type { Model, Reply, Request } from "../model/model.ts";
import { describeType, spellName, spellType } from "../model/spell.ts";
import { typeOf } from "../model/types.ts";

type Ask = (request: Request) => Reply | undefined;
type Length = "long" | "short";

/** The first is its own, and the others are aliases. */
export function instanceNames(decl: ClassDecl, model: Model, ask: Ask): string[] {
  const { template } = decl;
  if (!template) return [];
  const speller = new Speller(model, ask);
  const lists = [speller.argumentsOf(decl, "long"), speller.argumentsOf(decl, "short")];
  const names = [...lists, template.arguments].map((list) =>
    instanceName(template.name, list.map(describeType)),
  );
  return [...new Set(names)];
}

class Speller {
  constructor(
    private readonly model: Model,
    private readonly ask: Ask,
  ) {}

  argumentsOf(decl: ClassDecl, length: Length): Type[] {
    const { template, parent } = decl;
    if (!template) return [];
    const reply = this.model.hasComputedDefault(template.name)
      ? this.ask({
          kind: "arguments",
          name: spellName(parent, template.name),
          type: spellType(typeOf(decl)),
        })
      : undefined;
    const list = reply?.kind === "arguments" ? reply[length] : template.arguments;
    return list.map((type, index) => this.respelled(template.arguments[index] ?? type, length));
  }

  private respelled(type: Type, length: Length): Type {
    const inner = (part: Type): Type => this.respelled(part, length);
    switch (type.kind) {
      case "class":
      case "enum": {
        const { decl } = type;
        const name = decl.kind === "class" ? this.nameOf(decl, length) : decl.name;
        const parent = this.scope(decl.parent, length);
        if (name === decl.name && parent === decl.parent) return type;
        return { ...type, ...typeOf({ ...decl, name, parent }) };
      }
      case "pointer":
      case "reference":
        return { ...type, to: inner(type.to) };
      case "function":
        return { ...type, result: inner(type.result), parameters: type.parameters.map(inner) };
      default:
        return type;
    }
  }

  private nameOf(decl: ClassDecl, length: Length): string {
    const printed = (decl.template?.arguments ?? []).map(describeType).join(", ");
    const wanted = this.argumentsOf(decl, length).map(describeType).join(", ");
    return wanted === printed ? decl.name : `${decl.template?.name}<${wanted}>`;
  }

  private scope(scope: Scope, length: Length): Scope {
    if (scope.kind === "namespace") return scope;
    const type = this.respelled(typeOf(scope), length);
    return type.kind === "class" ? type.decl : scope;
  }
}
