/** A callable's signature as Python writes it. */
import { spellExpression } from "../../../model/expression.ts";
import { withoutReference } from "../../../model/types.ts";
import type { Callable, Parameter, Property } from "../plan/plan-callables.ts";
import { isStarred, type Default } from "../plan/plan-values.ts";
import { PythonTypes, union } from "./types.ts";

export interface PythonParameter {
  /** With its stars, for `*args` and `**kwargs`. */
  readonly name: string;
  readonly type: string;
  readonly default?: string;
}

export interface PythonSignature {
  /** Without `self` or `cls`. */
  readonly parameters: readonly PythonParameter[];
  readonly result: string;
}

/** The value as a Python literal, where C++ wrote one. */
function literalOf(value: Default, { shape }: Parameter): string {
  const text = value.kind === "constant" ? spellExpression(value.value) : "";
  const literal = /^static_cast<[^()]*>\((.*)\)$/.exec(text)?.[1] ?? text;
  if (text === "nullptr") return "None";
  if (/^"([ !#-[\]-~]|\\[nt"\\])*"$/.test(text)) return text;
  if (shape.kind !== "scalar" || shape.type.kind !== "fundamental") return "...";
  const { name } = shape.type;
  if (name === "bool") return { true: "True", false: "False" }[literal] ?? "...";
  if (/^'[ -&(-[\]-~]'$/.test(literal)) return name === "char" ? literal : "...";
  const [, number] = /^(-?(?:0|[1-9]\d*)(?:\.\d*)?(?:E[+-]?\d+)?)[FUL]*$/i.exec(literal) ?? [];
  if (number === undefined || /char/.test(name)) return "...";
  if (/float|double/.test(name)) return String(Number(number)).replace(/^(-?\d+)$/, "$1.0");
  return /^-?\d+$/.test(number) && !(name.startsWith("unsigned") && number.startsWith("-"))
    ? number
    : "...";
}

export function parameterOf(types: PythonTypes, parameter: Parameter): PythonParameter {
  const { name, shape, type, stubType, refusesNone, inOut } = parameter;
  if (isStarred(shape))
    return {
      name: shape.name === "args" ? "*args" : "**kwargs",
      type: types.standard("typing.Any"),
    };
  const converted =
    shape.kind === "object" && !parameter.mutable ? types.convertibleTo(shape.decl) : [];
  const own = stubType
    ? types.namer.written(stubType)
    : union(
        types.of(type, "in", !refusesNone && !(inOut && type.kind === "pointer")),
        ...converted,
      );
  const value = parameter.default && literalOf(parameter.default, parameter);
  const takesNone = value === "None" || (/buffer|stream/.test(shape.kind) && !refusesNone);
  return { name, type: takesNone ? union(own, "None") : own, default: value };
}

function ownResultOf(types: PythonTypes, callable: Callable): string {
  const { result, resultStubType, policy, self } = callable;
  if (resultStubType) return types.namer.written(resultStubType);
  if (policy.returnsSelf && self) return types.of(self, "out");
  return types.of(result, "out", !policy.resultIsNeverNone);
}

/** With the new values of the arguments that it changes. */
function resultOf(types: PythonTypes, callable: Callable): string {
  const { result, parameters, output, policy } = callable;
  const own = ownResultOf(types, callable);
  const changed = policy.packsResults ? [] : parameters.filter(({ inOut }) => inOut);
  const values = [
    ...(own === "None" && result.kind === "void" ? [] : [own]),
    ...changed.map(({ type }) =>
      types.of(type.kind === "pointer" ? type.to : withoutReference(type), "out"),
    ),
    ...(output?.type.kind === "pointer" ? [types.of(output.type.to, "out")] : []),
  ];
  const all = types.together(values) ?? "None";
  return policy.toleratesClosed ? union(all, "None") : all;
}

export function signatureOf(types: PythonTypes, callable: Callable): PythonSignature {
  return {
    parameters: callable.parameters.map((parameter) => parameterOf(types, parameter)),
    result: resultOf(types, callable),
  };
}

export function propertyType(types: PythonTypes, { getter, setter, stubType }: Property): string {
  const [value] = setter?.parameters ?? [];
  if (stubType) return types.namer.written(stubType);
  return getter ? resultOf(types, getter) : value ? parameterOf(types, value).type : "None";
}

export function spellParameter({ name, type, default: value }: PythonParameter): string {
  if (name === "*") return name;
  return `${name}: ${type}${value === undefined ? "" : ` = ${value}`}`;
}
