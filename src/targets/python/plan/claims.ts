/** Who has which Python name. */
import { typeYields } from "../../../api/yielding.ts";
import { startOfLine } from "../../../diagnostics/position.ts";
import type { ClassDecl, Declaration, Namespace } from "../../../model/declarations.ts";
import { enclosingScopes } from "../../../model/lookup.ts";
import { describeSignature, nameIn, parametersKey, qualifiedName } from "../../../model/spell.ts";
import type { Finding } from "../../../report/findings.ts";
import { Skip } from "../../../report/skip.ts";
import type { Context } from "./context.ts";
import { pathOf } from "./names.ts";
import type { PythonPath } from "./plan-common.ts";

interface Claim {
  readonly owner: Declaration | Namespace;
  readonly label: string;
}

/** By dotted name. */
export type TakenNames = ReadonlyMap<string, readonly Claim[]>;

/** The names that one pass takes, beside those that the types have. */
export class Claims {
  readonly taken = new Map<string, readonly Claim[]>();
  readonly errors: Finding[] = [];

  constructor(
    private readonly context: Context,
    private readonly ofTypes: TakenNames = new Map(),
  ) {}

  private claimsOn(path: PythonPath): readonly Claim[] {
    const name = path.join(".");
    return this.taken.get(name) ?? this.ofTypes.get(name) ?? [];
  }

  isFree(path: PythonPath): boolean {
    return this.claimsOn(path).length === 0;
  }

  /** Takes the last name of `path`, and the submodules on the way to it. */
  claim(path: PythonPath, owner: Declaration, label = qualifiedName(owner)): Skip | undefined {
    const namespaces = enclosingScopes(owner.parent).filter((scope) => scope.kind === "namespace");
    // The submodules on the way to a member were taken with its class.
    const isMember = this.claimsOn(path.slice(0, -1))[0]?.owner.kind === "class";
    for (let length = 1; length < path.length && !isMember; length++) {
      const outer = path.slice(0, length);
      const namespace = namespaces.findLast(
        (scope) => pathOf(this.context, scope).join() === outer.join(),
      );
      const module = namespace ?? { ...this.context.api.model.global, name: outer.join(".") };
      const clash = this.take(outer, { owner: module, label: qualifiedName(module) });
      if (clash) return clash;
    }
    return this.take(path, { owner, label });
  }

  private take(path: PythonPath, claim: Claim): Skip | undefined {
    const name = path.join(".");
    const earlier = this.claimsOn(path);
    const rival = earlier.find(({ owner }) => !canShare(owner, claim.owner));
    if (!rival) {
      if (!earlier.some(({ owner }) => owner === claim.owner))
        this.taken.set(name, [...earlier, claim]);
      return undefined;
    }
    // Names that C++ keeps apart by their namespaces meet only because of the user's settings.
    if (
      namespaceOf(rival.owner) !== namespaceOf(claim.owner) &&
      ![rival, claim].some(({ owner }) => this.yields(owner))
    ) {
      const { owner } = claim;
      const problem = {
        code: "name-clash",
        message: `${this.describe(rival)} and ${this.describe(claim)} would both be \`${name}\``,
        position: owner.kind === "namespace" ? undefined : startOfLine(owner.location),
        hint: "rename or exclude one, or leave `enforce_namespace_structure` on and `root_namespace` unset",
      } as const;
      this.errors.push({ kind: "error", problem });
    }
    return new Skip("name-clash", `\`${rival.label}\` already has the Python name \`${name}\``);
  }

  private yields(owner: Claim["owner"]): boolean {
    const { types, declarations } = this.context.api;
    if (owner.kind === "namespace") return false;
    const usesRelated = "type" in owner && typeYields(types, owner.type);
    return (
      usesRelated || types.related.has(owner) || declarations.get(owner)?.function?.yields === true
    );
  }

  private describe({ owner, label }: Claim): string {
    if (owner.kind === "namespace") return `the namespace \`${label}\``;
    const signature = owner.kind === "function" ? `${describeSignature(owner)}, ` : "";
    return `\`${label}\` (${signature}${this.context.options.headerName(owner.location.file)}:${owner.location.line})`;
  }
}

function namespaceOf(owner: Declaration | Namespace): string {
  const scopes = owner.parent ? enclosingScopes(owner.parent) : [];
  return nameIn(
    scopes.find(({ kind }) => kind === "namespace"),
    "",
  );
}

/** Functions share a name as overloads, and namespaces as one module. */
function canShare(a: Declaration | Namespace, b: Declaration | Namespace): boolean {
  if (a === b || (a.kind === "namespace" && b.kind === "namespace")) return true;
  if (a.kind !== "function" || b.kind !== "function") return false;
  if ((a.role === "static") !== (b.role === "static")) return false;
  const areOverloads = a.name === b.name && (a.parent === b.parent || a.parent.kind === "class");
  return areOverloads || a.isAdded === true || parametersKey(a) !== parametersKey(b);
}

/** The other names of an instance, where nothing else has them. */
export function spareNamesOf(context: Context, claims: Claims, decl: ClassDecl): string[] {
  const path = context.bound.get(decl);
  const [own, ...others] = context.api.instanceNames.get(decl) ?? [];
  if (!path || path.at(-1) !== own || context.foreign.has(decl)) return [];
  return others.filter((name) => claims.isFree([...path.slice(0, -1), name]));
}
