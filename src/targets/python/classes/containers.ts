/** A standard container as a class of its own. */
import { can } from "../../../api/abilities.ts";
import { conditionsOfTypes } from "../../../api/lookup.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import { call, member, self } from "../../../model/expression.ts";
import { describeType, templateName } from "../../../model/spell.ts";
import { isNamed, typeOf, voidType } from "../../../model/types.ts";
import { firstSkip, Skip } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import type { PlannedClass } from "../plan/plan.ts";
import { fitsBuffer } from "../values/arrays.ts";
import { shapeOf, unsupported } from "../values/shapes.ts";
import { ContainerMethods } from "./container-methods.ts";

export function planContainer(
  context: Context,
  decl: ClassDecl,
  path: PythonPath,
): PlannedClass | Skip {
  const kind = templateName(decl).replace(/^std::(unordered_)?/, "");
  const family = kind === "map" || kind === "set" ? kind : "sequence";
  const elements = decl.template?.arguments.slice(0, family === "map" ? 2 : 1) ?? [];
  const [first = voidType] = elements;
  const shapes = elements.map((element) => shapeOf(context, element));
  const skip = firstSkip(shapes);
  if (skip) return skip;

  // Such a container can be declared, and only its first insertion fails to compile.
  if (family !== "sequence" && !can(context, "look-up", decl))
    return unsupported(typeOf(decl), "has keys that it cannot compare or hash");
  const methods = new ContainerMethods(context, decl);
  const isContiguous = (kind === "vector" && !isNamed(first, "bool")) || kind === "array";
  const hasBuffer = isContiguous && fitsBuffer(first);
  methods.addCommon(kind !== "array");
  if (family === "sequence") methods.addSequence(kind, first, hasBuffer);
  else {
    const key = methods.givenKey(first);
    if (key instanceof Skip) return key;
    methods.addKeyed(first, key, elements[1]);
  }
  return {
    decl,
    path,
    bases: [],
    properties: [],
    aliases: [],
    isLocal: true,
    callables: methods.all,
    copyable: methods.all.some(({ parameters }) => parameters[0]?.name === "other"),
    container: { family, elements, isResizable: kind !== "array" },
    buffer: hasBuffer
      ? { data: call(member(self, "data")), shape: [call(member(self, "size"))], strides: [] }
      : undefined,
    doc: `The C++ container ${describeType(typeOf(decl)).replace(/, std::(allocator|less|hash)<.*(?=>$)/, "")}.`,
    conditions: conditionsOfTypes(context.api.types, [typeOf(decl)]),
  };
}
