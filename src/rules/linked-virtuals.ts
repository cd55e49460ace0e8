/** Finds what linked modules decided of the virtual methods that this module's classes inherit. */
import type { ClassDecl, Declaration, FunctionDecl } from "../model/declarations.ts";
import { ancestorsOf } from "../model/lookup.ts";
import { spellQualifiers, typeIdentity } from "../model/spell.ts";
import type { Subject } from "../model/subject.ts";
import { typeOf } from "../model/types.ts";
import type { LinkedClass, LinkedVirtual } from "../spec/spec.ts";

/** The same in every module, and for a method and its overrides. */
export function virtualSignature(method: FunctionDecl): string {
  const parameters = method.parameters.map(({ type }) => typeIdentity({ ...type, const: false }));
  return `${method.name}(${parameters.join(", ")})${spellQualifiers(method)}`;
}

export class LinkedVirtuals {
  private readonly classes: ReadonlyMap<string, LinkedClass>;

  constructor(classes: readonly LinkedClass[]) {
    this.classes = new Map(classes.map((linked) => [linked.name, linked]));
  }

  /** The linked classes that these derive from. */
  basesOf(declarations: Iterable<Declaration>): LinkedClass[] {
    if (this.classes.size === 0) return [];
    const bases = [...declarations].flatMap((decl) =>
      decl.kind === "class" && !this.linkedAs(decl) ? ancestorsOf(decl) : [],
    );
    return [...new Set(bases.flatMap((base) => this.linkedAs(base) ?? []))];
  }

  /** One for each linked base that has the method, which is undefined where no rule changed it. */
  of({ decl, owner }: Subject): (LinkedVirtual | undefined)[] {
    const scope = owner ?? decl.parent;
    if (this.classes.size === 0 || decl.kind !== "function" || !decl.virtual) return [];
    if (scope.kind !== "class") return [];
    const signature = virtualSignature(decl);
    const declares = ({ members }: ClassDecl): boolean =>
      members.some(
        (other) =>
          other.kind === "function" &&
          other.virtual &&
          other.name === decl.name &&
          virtualSignature(other) === signature,
      );
    return ancestorsOf(scope).flatMap((base) => {
      const linked = this.linkedAs(base);
      return linked && [base, ...ancestorsOf(base)].some(declares)
        ? [linked.virtuals.get(signature)]
        : [];
    });
  }

  private linkedAs(decl: ClassDecl): LinkedClass | undefined {
    return this.classes.get(typeIdentity(typeOf(decl)));
  }
}
