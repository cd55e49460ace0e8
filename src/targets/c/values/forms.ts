/** Says how a C++ type crosses to C, or why it cannot. */
import { can, partFreedTwice } from "../../../api/abilities.ts";
import type { DeclaredShape } from "../../../api/api-types.ts";
import { spanOf } from "../../../api/parameters.ts";
import { declaredPassing, declaredShape, libraryShape } from "../../../api/shapes.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { isFromLibrary } from "../../../model/lookup.ts";
import { qualifiedName } from "../../../model/spell.ts";
import { standardType } from "../../../model/standard-types.ts";
import {
  classOf,
  isNamed,
  pointerTo,
  referenceTo,
  typeOf,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { firstSkip, Skip, skipFor } from "../../../report/skip.ts";
import type { TypeConversion } from "../../../rules/type-rules.ts";
import { unboundType } from "../../shared/admission.ts";
import { conversionCode } from "../../shared/conversions.ts";
import type { Context, Sources } from "../plan/context.ts";
import type { Form, HandleForm, Scalar } from "../plan/plan.ts";
import { seenInC, takesAway } from "./layers.ts";
import { needsHandle, scalarOf, unsupported } from "./scalars.ts";
import { typeWord } from "./words.ts";

/** `in` is towards C++: an argument, or a callback's result. */
export type Way = "in" | "out";

interface Crossing {
  readonly way: Way;
  /** An `element` lies in something that is only referred to. A `result` is made in place. */
  readonly access: "value" | "result" | "reference" | "pointer" | "element";
  /** What a rule or a null default says. */
  readonly nullable?: boolean;
}

/** A mutable reference to what has no handle is the caller's to deal with, unless it is a scalar. */
export function inputForm(context: Context, type: Type, nullable?: boolean): Form | Skip {
  return formOf(context, type, "in", nullable);
}

export function outputForm(context: Context, type: Type): Form | Skip {
  return formOf(context, type, "out");
}

/** For what a function returns, which need not be movable. */
export function resultForm(context: Context, type: Type): Form | Skip {
  if (type.kind === "reference" && type.rvalue) return unsupported(type, "is an rvalue reference");
  return type.kind === "class"
    ? valueForm(context, type, { way: "out", access: "result" })
    : outputForm(context, type);
}

function formOf(context: Context, type: Type, way: Way, nullable?: boolean): Form | Skip {
  const { by } = declaredPassing(context.api.types, type);
  if (by === "value" || !("to" in type))
    return valueForm(context, withoutReference(type), { way, access: "value", nullable });
  return valueForm(context, type.to, {
    way,
    access: type.kind === "pointer" ? "pointer" : "reference",
    nullable,
  });
}

function valueForm(context: Context, type: Type, crossing: Crossing): Form | Skip {
  const scalar = type.volatile ? undefined : scalarOf(context, type);
  if (scalar) return scalarForm(scalar, type.const === true, crossing);
  const declared = declaredShape(context.api.types, type);
  // Every container is a class in C, so the rules that make one a class in Python change nothing.
  const isStandard =
    declared.kind === "object" && isFromLibrary(declared.decl) && !context.bound.has(declared.decl);
  const shape = isStandard ? libraryShape(context.api.types, declared.decl) : declared;
  const { way, access, nullable = false } = crossing;
  switch (shape.kind) {
    case "enum":
      return unboundType(context, shape.decl, unsupported);
    case "c-string":
      return shape.wide ? unsupported(type) : { kind: "cstr", nullable: way === "out" || nullable };
    case "string":
    case "path": {
      const [character, , allocator] =
        shape.kind === "string" ? (classOf(type)?.template?.arguments ?? []) : [];
      if (character && !isNamed(character, "char")) return unsupported(type);
      if (way === "in" && allocator && !can(context, "default-construct", allocator))
        return unsupported(type, "has an allocator that cannot be made from nothing");
      return {
        kind: "string",
        type: unqualified(type),
        nullable: access === "pointer" && (way === "out" || nullable),
      };
    }
    case "object":
      return objectForm(context, shape.decl, type.const === true, crossing);
    case "pointer":
      return pointerForm(context, type, crossing);
    case "unique":
    case "shared":
      return ownerForm(context, type, shape, crossing);
    case "container":
      if (shape.family === "variant") return unsupported(type);
      return shape.family === "optional"
        ? optionalForm(context, type, crossing)
        : containerForm(context, type, shape, crossing);
    case "callback":
      return functionForm(context, type, shape, crossing);
    case "custom":
      return convertedForm(context, type, shape.conversion, crossing);
    case "unusable":
      return whyUnusable(context, shape);
    case "function":
      return unsupported(type, "is a function pointer, and only `std::function` takes a callback");
    default:
      return unsupported(type);
  }
}

function whyUnusable(context: Context, { part, skip }: DeclaredShape & { kind: "unusable" }): Skip {
  if (part?.kind === "unknown") return unsupported(part.type);
  const decl = part && "decl" in part ? part.decl : undefined;
  return decl && !context.bound.has(decl) ? unboundType(context, decl, unsupported) : skip;
}

function scalarForm(
  of: Scalar,
  isConst: boolean,
  { way, access, nullable = true }: Crossing,
): Form {
  if (access === "pointer")
    return way === "in"
      ? { kind: "place", of, isConst, isPointer: true, nullable }
      : { kind: "optional", of, type: standardType("optional", of.type) };
  return way === "in" && access === "reference" && !isConst
    ? { kind: "place", of, isConst, isPointer: false, nullable: false }
    : of;
}

function objectForm(
  context: Context,
  decl: ClassDecl,
  isConst: boolean,
  crossing: Crossing,
): Form | Skip {
  const place = context.bound.get(decl);
  if (!place) return unboundType(context, decl, unsupported);
  return handleForm(
    context,
    { c: place.c, decl, isConst },
    { ...crossing, nullable: crossing.nullable ?? true },
  );
}

type Handled = Pick<HandleForm, "c" | "decl" | "isConst" | "isStandard">;

function handleForm(
  context: Context,
  handled: Handled,
  { way, access, nullable = false }: Crossing,
): Form | Skip {
  const common = { ...handled, kind: "handle", nullable: false } as const;
  if (access === "pointer")
    return { ...common, by: "pointer", nullable: way === "out" || nullable };
  const { decl } = handled;
  if (access === "reference" || (access === "element" && !isSafelyCopied(context, typeOf(decl))))
    return { ...common, by: "reference" };
  const ability =
    way === "in" || access === "element" ? "copy" : access === "result" ? "own" : "move";
  const verb = { copy: "copied", own: "owned by a handle", move: "moved" }[ability];
  return can(context, ability, decl)
    ? { ...common, by: "copy", isConst: way === "in" }
    : new Skip("not-copyable", `\`${qualifiedName(decl)}\` cannot be ${verb}`);
}

/** Whether the bindings may make a copy that the headers never ask for. */
export function isSafelyCopied(context: Context, type: Type): boolean {
  return type.kind !== "class" || (!partFreedTwice(type, "copy") && can(context, "copy", type));
}

function pointerForm(context: Context, type: Type, crossing: Crossing): Form | Skip {
  if (type.kind === "pointer")
    return valueForm(context, type.to, { ...crossing, access: "pointer" });
  const [referred = type] = classOf(type)?.template?.arguments ?? [];
  const form = valueForm(context, referred, { ...crossing, access: "reference" });
  return form instanceof Skip || form.kind === "handle" || referred.kind !== "class"
    ? form
    : needsHandle(referred.decl, "keep");
}

function ownerForm(
  context: Context,
  type: Type,
  { kind, decl, holder }: DeclaredShape & { decl: ClassDecl; holder?: Type },
  { way, access, nullable = true }: Crossing,
): Form | Skip {
  if (context.plain.has(decl)) return needsHandle(decl, kind === "unique" ? "own" : "share");
  const [pointee = typeOf(decl)] = holder ? [] : (classOf(type)?.template?.arguments ?? []);
  const inner = valueForm(context, pointee, { way, access: "pointer", nullable });
  if (inner instanceof Skip || inner.kind !== "handle") return inner;
  if (holder) {
    const intrusive = context.api.types.holders.get(decl)?.intrusive ?? false;
    const isMoved = way === "out" && access !== "reference" && access !== "element";
    return isMoved || can(context, "copy", holder)
      ? { ...inner, by: "holder", holder: { type: holder, intrusive } }
      : unsupported(type, "is a holder that cannot be copied");
  }
  if (kind === "shared") return { ...inner, by: "shared" };
  if (!can(context, "delete", unqualified(type)))
    return unsupported(type, "cannot delete its object");
  return {
    ...inner,
    by: access === "value" || access === "result" ? "unique" : "unique-reference",
  };
}

function optionalForm(context: Context, type: Type, { way, access }: Crossing): Form | Skip {
  const [value = type] = classOf(type)?.template?.arguments ?? [];
  if (access === "pointer" && way === "out") return unsupported(pointerTo(type));
  const isReferred = access === "reference" || access === "element" || access === "pointer";
  const held = type.const || value.const ? withConst(value) : value;
  const of = valueForm(context, held, {
    way,
    access: way === "out" && (isReferred || value.const) ? "element" : "value",
  });
  if (of instanceof Skip) return of;
  if (seenInC(of).kind === "optional") return unsupported(type);
  if (way === "out" && !isReferred && of.kind === "handle" && of.by.endsWith("reference"))
    return unsupported(type, "cannot be moved");
  if (way === "in" && isReferred && takesAway(of))
    return unsupported(type, "does not say whether it takes the object away");
  return { kind: "optional", type: unqualified(type), of };
}

/** A container or a function whose parts C can pass in at least one way. */
function standardHandle(context: Context, type: Type, parts: readonly Type[]): Handled | Skip {
  const isFunction = classOf(type)?.template?.name === "function";
  // A span has no form of its own: the function that passes one deals with it.
  const refusals = parts
    .filter((part) => !spanOf(part) || !isFunction)
    .map((part) => {
      const asOutput = outputForm(context, part.kind === "class" ? referenceTo(part) : part);
      return asOutput instanceof Skip && inputForm(context, part) instanceof Skip
        ? asOutput
        : undefined;
    });
  const c = `${context.options.module}_${typeWord(context, unqualified(type), "element")}`;
  const refusal = firstSkip(refusals) ?? context.clashes.ambiguous.get(c);
  if (refusal || type.kind !== "class") return refusal ?? unsupported(type);
  return (
    skipFor(context.ask({ kind: "can", type, ability: "bind" })) ?? {
      c,
      decl: type.decl,
      isConst: type.const === true,
      isStandard: true,
    }
  );
}

function containerForm(
  context: Context,
  type: Type,
  { elements }: { readonly elements: readonly unknown[] },
  crossing: Crossing,
): Form | Skip {
  const parts = classOf(type)?.template?.arguments.slice(0, elements.length) ?? [];
  const handled = standardHandle(context, type, parts);
  return handled instanceof Skip ? handled : handleForm(context, handled, crossing);
}

function functionForm(
  context: Context,
  type: Type,
  { result, parameters }: DeclaredShape & { kind: "callback" },
  crossing: Crossing,
): Form | Skip {
  const handled = standardHandle(context, type, [
    ...(result.kind === "void" ? [] : [result]),
    ...parameters,
  ]);
  if (handled instanceof Skip) return handled;
  const { way, access, nullable = true } = crossing;
  const isShown =
    access === "pointer" || (access === "reference" && (way === "out" || !type.const));
  if (isShown) return handleForm(context, handled, crossing);
  return {
    ...handled,
    kind: "handle",
    by: way === "out" || nullable ? "function" : "copy",
    isConst: way === "in",
    nullable,
  };
}

/** The struct in the generated code that has a conversion's two functions. */
export function conversionStruct({ api }: Sources, conversion: TypeConversion): string {
  return `autobind_conversion${[...api.types.conversions.values()].indexOf(conversion) + 1}`;
}

function convertedForm(
  context: Context,
  type: Type,
  conversion: TypeConversion,
  { way, access }: Crossing,
): Form | Skip {
  const code = conversionCode(context, conversion);
  if (!code) return unsupported(type, "is converted by a caster, which only Python has");
  if (!(way === "in" ? code.toCpp : code.toCaller))
    return unsupported(
      type,
      `has a conversion rule with no \`${way === "in" ? "to_cpp" : "to_python"}\``,
    );
  const of = valueForm(context, code.through, { way, access: "value" });
  if (of instanceof Skip) return of;
  const form = {
    kind: "converted",
    of,
    rule: conversionStruct(context, conversion),
    through: code.through,
  } as const;
  if (access !== "pointer" || way === "in") return form;
  return of.kind === "optional"
    ? unsupported(pointerTo(type))
    : { kind: "optional", of: form, type: standardType("optional", unqualified(type)) };
}
