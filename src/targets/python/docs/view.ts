/** What a docstring must know of the Python API: the names of parameters, and what is raised. */
import { builtinExceptions } from "../../../api/exceptions.ts";
import type { ClassDecl, Declaration, FunctionDecl, Scope } from "../../../model/declarations.ts";
import { enclosingScopes, innerScope, withPublicAncestors } from "../../../model/lookup.ts";
import type { Subject } from "../../../model/subject.ts";
import { builtinExceptionOf } from "../classes/bases.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { ParameterView, PythonView } from "./docstring.ts";

/** A callable, with the variable for each C++ parameter where its own parameters do not say. */
export interface Called {
  readonly callable: Callable;
  readonly variables?: readonly string[];
}

export function viewOf(context: Context, { decl }: Subject, called?: Called): PythonView {
  const raisedFor = (thrown: string): string | undefined => raisedAs(context, thrown, decl);
  return decl.kind === "function" && called
    ? { raisedFor, parameters: parametersOf(decl, called), returned: returnedBy(decl, called) }
    : { raisedFor, parameters: [] };
}

function parametersOf(callee: FunctionDecl, { callable, variables }: Called): ParameterView[] {
  return callee.parameters.map(({ name: declared }, index) => {
    const parameter = callable.parameters.find(({ name, source }) =>
      variables ? name === variables[index] : source === index,
    );
    if (!parameter)
      return { declared, name: variables?.[index] ?? (declared || `arg${index}`), passed: "no" };
    const isOptional = parameter.inOut && (parameter.startValue ?? parameter.default) !== undefined;
    return { declared, name: parameter.name, passed: isOptional ? "optional" : "yes" };
  });
}

function returnedBy(callee: FunctionDecl, { callable }: Called): PythonView["returned"] {
  const { result, resultItems, parameters, output, policy } = callable;
  const items = resultItems ?? [
    ...(result.kind !== "void" || policy.returnsSelf ? (["result"] as const) : []),
    ...parameters.flatMap(({ inOut, source }) => (inOut && source !== undefined ? [source] : [])),
    ...(output ? [callee.parameters.length - 1] : []),
  ];
  return items.length === 0 && callee.result.kind === "void" ? undefined : items;
}

const otherStandardExceptions =
  /^(std::\w+(::\w+)*|(runtime|logic|underflow|system)_error|bad_(cast|typeid|\w+_access))$/;

function raisedAs(context: Context, thrown: string, from: Declaration): string | undefined {
  const name = thrown.replace(/^[#%`]?(::)?|[`&.]$/g, "");
  const decl = findClass(context, name, from.kind === "class" ? from : from.parent);
  if (!decl) {
    const standard = builtinExceptions.get(name) ?? builtinExceptions.get(`std::${name}`);
    return standard ?? (otherStandardExceptions.test(name) ? "RuntimeError" : undefined);
  }
  // An object of a class that is not bound is caught as its nearest base that is.
  const bound = withPublicAncestors(decl).find(
    (each) => context.bound.has(each) && builtinExceptionOf(context, each),
  );
  if (!bound)
    return decl.complete ? (builtinExceptionOf(context, decl) ?? "RuntimeError") : undefined;
  const shared = context.foreign.get(bound);
  return shared
    ? `${shared.module}.${shared.python}`
    : [context.options.importName, ...(context.bound.get(bound) ?? [])].join(".");
}

function findClass({ api: { model } }: Context, name: string, from: Scope): ClassDecl | undefined {
  const parts = name.split("::").filter((part) => !model.inlineNamespaces.has(part));
  if (parts[0] === "std" || name === "") return undefined;
  return enclosingScopes(from)
    .map((start) =>
      parts.reduce<Scope | undefined>((scope, part) => scope && innerScope(scope, part), start),
    )
    .find((scope) => scope?.kind === "class");
}
