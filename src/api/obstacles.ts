/** Why no target can bind a type, or assign to a field. */
import type { ClassDecl, EnumDecl, Type } from "../model/declarations.ts";
import type { Expression } from "../model/expression.ts";
import { ancestorsOf, enclosingScopes } from "../model/lookup.ts";
import { qualifiedName, spellType } from "../model/spell.ts";
import { elementOf, pointerTo, typeOf } from "../model/types.ts";
import type { Oracle } from "../probe/questions.ts";
import { Skip, skipFor } from "../report/skip.ts";
import { can } from "./abilities.ts";
import type { Api } from "./api.ts";

/** `enumerators` are those that the target would name. */
export function obstacleToType(
  { api, ask }: { readonly api: Api; readonly ask: Oracle },
  decl: ClassDecl | EnumDecl,
  enumerators: readonly Expression[],
): Skip | undefined {
  const outermost = enclosingScopes(decl.parent).findLast(({ kind }) => kind === "class");
  if (outermost?.name === "")
    return new Skip("unsupported-type", "the class around it has no name");
  if (decl.kind === "enum") return skipFor(ask({ kind: "enum", decl, values: enumerators }));
  if (api.types.handles.has(decl))
    return skipFor(ask({ kind: "can", type: pointerTo(typeOf(decl)), ability: "bind" }));
  if (!decl.complete) {
    const reply = api.model.replyTo({ kind: "definition", type: spellType(typeOf(decl)) });
    if (reply?.kind === "error") return skipFor({ stage: "compile", message: reply.message });
    return new Skip("incomplete-type", "it is declared, but no included header defines it");
  }
  if (
    ancestorsOf(decl).some((base) =>
      /^Eigen::(Dense|SparseMatrix|Eigen)Base</.test(qualifiedName(base)),
    )
  ) {
    return new Skip(
      "unsupported-type",
      "it derives from an Eigen type, which converts to an array instead",
    );
  }
  return skipFor(ask({ kind: "can", type: typeOf(decl), ability: "bind" }));
}

/** Why a caller must not assign to a field that C++ could assign to. */
export function obstacleToStoring(
  compiler: { readonly ask: Oracle },
  type: Type,
  { isFreed, isInUnion }: { readonly isFreed?: boolean; readonly isInUnion?: boolean },
): Skip | undefined {
  if (isFreed) return new Skip("read-only", "the destructor seems to free what it points at");
  const element = elementOf(type);
  return isInUnion && element.kind === "class" && !can(compiler, "copy-bytes", element)
    ? new Skip("read-only", "it is in a union, and assigning needs it to be the member in use")
    : undefined;
}

/** Why a caller must not construct an object of the class. */
export function obstacleToMaking({ types }: Api, decl: ClassDecl): Skip | undefined {
  const reason = "its `destroy` function ends only what the library has made";
  return types.closers.get(decl)?.collecting && new Skip("not-constructible", reason);
}
