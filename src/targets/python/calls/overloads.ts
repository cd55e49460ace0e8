/**
 * Orders overloads so that trying them in turn picks what C++ would.
 *
 * A Python `True` is also an int, an int also fits a double, and a derived object is also its base.
 * So each parameter gets a rank, narrowest first, and overloads are sorted by their ranks.
 */
import type { Shape } from "../../../api/api-types.ts";
import { mayBeAggregate } from "../../../api/class-members.ts";
import { contains } from "../../../api/shapes.ts";
import { groupBy } from "../../../collections.ts";
import type { Type } from "../../../model/declarations.ts";
import { ancestorsOf, declaredConstructors, isFromLibrary } from "../../../model/lookup.ts";
import { typeKey } from "../../../model/spell.ts";
import { classOf, isCharacter, isFloating } from "../../../model/types.ts";
import type { Callable, Parameter } from "../plan/plan-callables.ts";

type Rank = readonly (number | Rank)[];

const numbers = [
  "int",
  "long",
  "long long",
  "unsigned int",
  "unsigned long",
  "unsigned long long",
  "short",
  "unsigned short",
  "signed char",
  "unsigned char",
  "double",
  "long double",
  "float",
];

const kinds = [
  "none",
  "bool",
  "enum",
  "number",
  "complex",
  "c-string",
  "string",
  "range",
  "character",

  "object",
  "matrix",
  "buffer",
  "container",
  "time",
  "path",
  "variant",
  "custom",
  "stream",
  "callback",
  "native",
];

function rankOf(kind: string, ...details: Rank): Rank {
  return [kinds.indexOf(kind), ...details];
}

function scalarRank(type: Type): Rank {
  if (isCharacter(type)) return rankOf("character");
  const position = type.kind === "fundamental" ? numbers.indexOf(type.name) : numbers.length;
  return position < 0 ? rankOf("bool") : rankOf("number", position);
}

function shapeRank(shape: Shape): Rank {
  switch (shape.kind) {
    case "scalar":
      return scalarRank(shape.type);
    case "object":
    case "pointer":
    case "shared":
    case "unique":
      // Last of all comes the overload that takes the object away.
      return rankOf(
        "object",
        -ancestorsOf(shape.decl).length,
        ["shared", "unique"].indexOf(shape.kind),
      );
    case "c-string":
      return shape.wide ? rankOf("string", 1) : rankOf("c-string");
    case "matrix":
      // An array matches its own type exactly. A list fits any, and must not lose its fractions.
      return rankOf("matrix", Number(!isFloating(shape.scalar)), scalarRank(shape.scalar));
    case "buffer":
      return rankOf("buffer", Number(shape.element.kind === "void"), scalarRank(shape.element));
    case "container": {
      const [first] = shape.elements;
      if (shape.family === "optional" && first) return [...shapeRank(first), 1];
      // A list also takes a set or a tuple, and a set also takes a dict's keys.
      const family = ["map", "set", "tuple", "array", "sequence"].indexOf(shape.family);
      return shape.family === "variant"
        ? rankOf("variant")
        : rankOf("container", family, ...shape.elements.map(shapeRank));
    }
    default:
      return rankOf(shape.kind);
  }
}

function parametersRank(parameters: readonly Parameter[]): Rank {
  return [
    parameters.map(({ shape, isRange }) => (isRange ? rankOf("range") : shapeRank(shape))),
    // Between `T&` and `const T&`, a Python object is not const and a Python value is a temporary.
    parameters.map(({ mutable, inOut }) => (inOut ? 1 : mutable ? -1 : 0)),
  ];
}

function compare(a: number | Rank, b: number | Rank): number {
  if (typeof a === "number" || typeof b === "number")
    return typeof a === "number" && typeof b === "number" ? a - b : typeof a === "number" ? -1 : 1;
  for (const [index, item] of a.entries()) {
    const other = b[index];
    const order = other === undefined ? 1 : compare(item, other);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function sorted(
  callables: readonly Callable[],
  ranked: (callable: Callable) => readonly Parameter[],
): Callable[] {
  return callables
    .map((callable) => ({
      callable,
      rank: [
        callable.order ?? Number.MAX_SAFE_INTEGER,
        Number(callable.yields ?? false),
        parametersRank(ranked(callable)),
      ],
    }))
    .sort((a, b) => compare(a.rank, b.rank))
    .map(({ callable }) => callable);
}

function withOmissions(callable: Callable): Callable {
  return {
    ...callable,
    parameters: callable.parameters.map((parameter) => ({
      ...parameter,
      default: parameter.default ?? parameter.startValue,
    })),
  };
}

/** Whether rules have left two overloads the same parameters, so that Python could reach only one. */
export function isHiddenBy(later: Callable, earlier: Callable): boolean {
  const isRearranged = ({ target }: Callable): boolean => target.kind === "body";
  if (
    later.name !== earlier.name ||
    later.order !== undefined ||
    !(isRearranged(later) || isRearranged(earlier))
  )
    return false;
  const key = ({ parameters }: Callable): string =>
    parameters.map(({ type }) => typeKey(type)).join();
  return key(later) === key(earlier);
}

/** A sequence stands for an aggregate only where no other overload wants it. */
function withTuplesIfFree(callable: Callable, all: readonly Callable[]): Callable {
  const isObject = (shape: Shape): boolean => shape.kind === "object";
  const takesSequence = (shape: Shape): boolean =>
    shape.kind === "object"
      ? declaredConstructors(shape.decl).some(({ explicit, parameters: [first] }) => {
          const given = first && classOf(first.type);
          return (
            !explicit &&
            given?.template !== undefined &&
            isFromLibrary(given) &&
            !/string/.test(given.name)
          );
        })
      : /container|matrix|buffer|native|custom/.test(shape.kind) && !contains(shape, isObject);
  const isContested = callable.parameters.some(
    ({ shape }, index) =>
      contains(shape, (inner) => inner.kind === "object" && mayBeAggregate(inner.decl)) &&
      all.some(
        (other) =>
          other !== callable && takesSequence(other.parameters[index]?.shape ?? { kind: "none" }),
      ),
  );
  return isContested
    ? { ...callable, policy: { ...callable.policy, refusesTuples: true } }
    : callable;
}

/** Keeps the names in their order, and sorts each name's overloads. */
export function orderOverloads(callables: readonly Callable[]): Callable[] {
  return [...groupBy(callables, ({ name }) => name).values()].flatMap((given) => {
    const overloads = given.map((each) => withTuplesIfFree(each, given));
    if (overloads.length === 1) return overloads.map(withOmissions);
    // An overload that needs no in/out argument omitted wins, so the omitting forms come last.
    const omitting = overloads.filter(({ parameters }) =>
      parameters.some(({ startValue }) => startValue),
    );
    const beforeOmitted = ({ parameters }: Callable): readonly Parameter[] =>
      parameters.slice(
        0,
        parameters.findIndex(({ startValue }) => startValue),
      );
    return [
      ...sorted(overloads, ({ parameters }) => parameters),
      ...sorted(omitting, beforeOmitted).map(withOmissions),
    ];
  });
}
