/** Writes the members that the runtime gives a class, which the plan does not list. */
import { mayAddMembers } from "../calls/injections.ts";
import type { PlannedClass } from "../plan/plan.ts";
import { signatureOf } from "../typing/signatures.ts";
import type { Scope } from "./members.ts";
import { allowing, suite } from "./text.ts";

export function impliedMembers(scope: Scope, planned: PlannedClass): string[][] {
  return [
    ...construction(scope, planned),
    ...iteration(scope, planned),
    ...hashing(scope, planned),
    ...membership(scope, planned),
    ...copying(scope, planned),
    ...(planned.closing
      ? [
          method(scope, "__enter__", [], "typing_extensions.Self"),
          method(scope, "__exit__", ["*args: object"], "None"),
        ]
      : []),
    ...(planned.buffer ? [method(scope, "__buffer__", ["flags: int", "/"], "memoryview")] : []),
    ...unknownAttributes(scope, planned),
  ];
}

function construction(scope: Scope, planned: PlannedClass): string[][] {
  if (has(planned, "__init__")) return [];
  if (planned.exception !== undefined || planned.injected?.extension)
    return [method(scope, "__init__", ["*args: object", "**kwargs: object"], "None")];
  // No argument fits, so that a call is an error here as it is when it runs.
  const never = "typing.NoReturn";
  const parameters = [`no_constructor: ${never}`, "/", `*args: ${never}`, `**kwargs: ${never}`];
  return [method(scope, "__init__", parameters, "None")];
}

function iteration(scope: Scope, planned: PlannedClass): string[][] {
  if (planned.iteration === "refused") return [setToNone(scope, "__iter__")];
  if (has(planned, "__iter__")) return [];
  const { types } = scope;
  const element = planned.container?.elements[0] ?? planned.iteration?.element;
  const item = element
    ? types.of(element, "out", false)
    : planned.indexedBy && signatureOf(types, planned.indexedBy).result;
  if (!item) return [];
  const result = `${types.standard("collections.abc.Iterator")}[${item}]`;
  return [definition(scope, "__iter__", [], result)];
}

function hashing(scope: Scope, planned: PlannedClass): string[][] {
  const onlyCompares = has(planned, "__eq__") && !has(planned, "__hash__");
  return onlyCompares || planned.container ? [setToNone(scope, "__hash__")] : [];
}

function membership(scope: Scope, { container }: PlannedClass): string[][] {
  if (!container || container.family === "sequence") return [];
  return [method(scope, "__contains__", ["key: object"], "bool")];
}

function copying(scope: Scope, planned: PlannedClass): string[][] {
  const { copyable, exception } = planned;
  if (!copyable && !exception) return [];
  const copy = method(scope, "__copy__", [], "typing_extensions.Self");
  if (exception) return has(planned, "__copy__") || has(planned, "__reduce__") ? [] : [copy];
  return [
    copy,
    method(scope, "__deepcopy__", ["memo: dict[int, object]", "/"], "typing_extensions.Self"),
  ];
}

function unknownAttributes(
  scope: Scope,
  { hasDynamicAttributes, injected }: PlannedClass,
): string[][] {
  if (!hasDynamicAttributes && !(injected && mayAddMembers(injected))) return [];
  const getter = method(scope, "__getattr__", ["name: str"], "typing.Any");
  if (!hasDynamicAttributes) return [getter];
  return [getter, method(scope, "__setattr__", ["name: str", "value: object"], "None")];
}

function has({ callables }: PlannedClass, name: string): boolean {
  return callables.some((callable) => callable.name === name);
}

/** Its types are all standard ones, which the scope may have to write under other names. */
function method(
  scope: Scope,
  name: string,
  parameters: readonly string[],
  result: string,
): string[] {
  const { types } = scope;
  const written = parameters.map((each) =>
    each.replace(/(?<=: ).*/, (type) => types.standard(type)),
  );
  return definition(scope, name, written, types.standard(result));
}

function definition(
  { inherits }: Scope,
  name: string,
  parameters: readonly string[],
  result: string,
): string[] {
  const head = `def ${name}(${["self", ...parameters].join(", ")}) -> ${result}`;
  return suite(head, [], inherits(name) ? ["override"] : []);
}

/** This is how Python takes a special method away. */
function setToNone({ types }: Scope, name: string): string[] {
  return [allowing(`${name}: ${types.standard("typing.ClassVar[None]")}`, ["assignment"])];
}
