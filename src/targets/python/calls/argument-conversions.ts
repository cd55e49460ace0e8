/** What Python passes, and gets back, for a C++ parameter whose role rearranges it. */
import { can } from "../../../api/abilities.ts";
import type { ApiParameter, ParameterRole } from "../../../api/api-functions.ts";
import { isNullPointer } from "../../../api/defaults.ts";
import { isLibraryObject } from "../../../api/yielding.ts";
import type { Type } from "../../../model/declarations.ts";
import {
  braces,
  call,
  member,
  operation,
  text,
  type Expression,
  type Statement,
} from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import {
  classOf,
  isMutableReference,
  pointerTo,
  referenceTo,
  typeOf,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { forwarded } from "../../shared/invocations.ts";
import { expressionIn, freshName, lengthIn } from "../../shared/placeholders.ts";
import {
  dataOf,
  filledArray,
  fitsBuffer,
  givenArray,
  isText,
  listOf,
  shownArray,
  viewedMatrix,
} from "../values/arrays.ts";
import { unsupported } from "../values/shapes.ts";
import { helperType, sharedContainer } from "../values/standard-types.ts";
import type { Call } from "./call.ts";
import { callbackStep, idleStep, userDataStep } from "./function-pointers.ts";
import { SingleValueStep } from "./single-values.ts";
import { givenAs, type Step } from "./step.ts";

/** Undefined where Python passes the parameter as it is declared. */
export function planRuledStep(
  on: Call,
  parameter: ApiParameter,
  index: number,
): Step | Skip | undefined {
  const { context, callee, names, placeholders } = on;
  const {
    role,
    decl: { type },
  } = parameter;
  const name = names[index] ?? "";
  const variable = text(name);
  switch (role.kind) {
    case "fixed": {
      const value = expressionIn(role.value, callee, placeholders);
      const setup = [{ kind: "declare", type: unqualified(type), name, value }] as const;
      return { setup, isEarly: role.isCount, arguments: [forwarded(type, variable)] };
    }
    case "count": {
      const sizes = role.of.map((array) => call(member(text(names[array] ?? ""), "size")));
      const counter = unqualified(withoutReference(type));
      const value = call(`autobind::common_size<${spellType(counter)}>`, braces(sizes));
      return {
        setup: [{ kind: "declare", type: counter, name, value }],
        isEarly: true,
        arguments: [variable],
      };
    }
    case "room":
    case "length-output": {
      const passed = call("std::addressof", variable);
      if (role.kind === "room" && !role.value) return givenAs(on, index, role.counter, { passed });
      return {
        setup: [{ kind: "declare", type: role.counter, name }],
        isEarly: true,
        arguments: [passed],
      };
    }
    case "stream":
      return streamStep(on, index, parameter, role.stream);
    case "callback":
      return callbackStep(on, index, parameter, role);
    case "user-data":
      return userDataStep(on, role.of);
    case "data-destructor":
      return idleStep(role.signature);
    case "span":
      return spanStep(on, index, type, role);
    case "array":
      return parameter.direction === "out"
        ? filledArrayStep(on, index, type, role)
        : givenArrayStep(on, index, parameter, role);
    case "container": {
      const passed =
        type.kind === "pointer" ? call(member(variable, "get")) : operation("*", variable);
      return givenAs(on, index, sharedContainer(role.container, type), { passed });
    }
    case "single":
      return new SingleValueStep(on, index, parameter, role).plan();
    default: {
      // A Python object is changed in place, so it has no new value to return.
      const decl = isMutableReference(type) ? classOf(type) : undefined;
      if (decl && isLibraryObject(decl))
        return givenAs(on, index, typeOf(decl), { passed: variable });
      const isCopied = !context.options.eigenArgumentsAreViews && type.kind === "class";
      const matrix = isCopied ? viewedMatrix(context, type) : undefined;
      return matrix && givenAs(on, index, matrix, { passed: variable });
    }
  }
}

type Role<Kind> = ParameterRole & { kind: Kind };

function streamStep(
  on: Call,
  index: number,
  { decl, default: source }: ApiParameter,
  stream: Type,
): Step | Skip {
  const name = on.names[index] ?? "";
  const address = call(member(text(name), "get"));
  const use = {
    kind: "declare",
    type: helperType("StreamUse"),
    name: freshName(`${name}_use`, on.names),
    value: braces([member(text(name), "file")]),
  } as const;
  const step = givenAs(on, index, referenceTo(withConst(helperType("Stream", stream))), {
    passed: decl.type.kind === "pointer" ? address : operation("*", address),
    setup: [use],
  });
  if (step instanceof Skip || !step.parameter) return step;
  return { ...step, parameter: { ...step.parameter, refusesNone: !isNullPointer(source ?? "") } };
}

function spanStep(
  on: Call,
  index: number,
  type: Type,
  { element, extent }: Role<"span">,
): Step | Skip {
  if (isText(element)) return unsupported(type);
  const name = on.names[index] ?? "";
  const passed = call(
    spellType(unqualified(withoutReference(type))),
    dataOf(text(name), pointerTo(element)),
    call(member(text(name), "size")),
  );
  const setup = extent === undefined ? [] : [sizeCheck(name, text(extent))];
  return elementsStep(on, index, { element, isChanged: !element.const }, passed, setup);
}

function filledArrayStep(
  on: Call,
  index: number,
  type: Type,
  { element, length }: Role<"array">,
): Step | Skip {
  const name = on.names[index] ?? "";
  const filled = filledArray(element);
  if (!filled || (element.kind === "class" && !can(on.context, "default-construct", element)))
    return unsupported(type, "is an array that cannot be made for C++ to fill");
  const size = lengthIn(on, length);
  const room =
    length.kind === "parameter" ? on.described.parameters[length.index]?.role : undefined;
  const chosen =
    room?.kind === "room" && room.value && expressionIn(room.value, on.callee, on.placeholders);
  const value = call(`autobind::sized<${spellType(filled)}>`, size);
  const used = room?.kind === "room" ? call("autobind::trimmed", text(name), size) : text(name);
  return {
    setup: [
      ...(chosen ? [{ kind: "run", value: operation("=", size, chosen) } as const] : []),
      { kind: "declare", type: filled, name, value },
    ],
    arguments: [dataOf(text(name), type)],
    returned: { ...shownArray(element, filled, used), source: index },
  };
}

function givenArrayStep(
  on: Call,
  index: number,
  { decl: { type }, direction }: ApiParameter,
  { element, length }: Role<"array">,
): Step | Skip {
  const name = on.names[index] ?? "";
  const checks = length.kind === "parameter" ? [] : [sizeCheck(name, lengthIn(on, length))];
  if (!isText(element))
    return elementsStep(
      on,
      index,
      { element, isChanged: direction === "inout" },
      dataOf(text(name), type),
      checks,
    );
  const pointers = freshName(`${name}_pointers`, on.names);
  const declared = {
    kind: "declare",
    type: helperType("CStrings"),
    name: pointers,
    value: braces([text(name)]),
  } as const;
  return givenAs(on, index, givenArray(element, false), {
    passed: dataOf(text(pointers), type),
    setup: [...checks, declared],
  });
}

/** A buffer is changed in place. A list is copied, so its new elements are returned. */
function elementsStep(
  on: Call,
  index: number,
  { element, isChanged }: { element: Type; isChanged: boolean },
  passed: Expression,
  setup: readonly Statement[],
): Step | Skip {
  const back =
    isChanged && !fitsBuffer(element)
      ? { type: listOf(element), value: text(on.names[index] ?? "") }
      : undefined;
  return givenAs(on, index, givenArray(element, isChanged), { passed, setup, back });
}

function sizeCheck(name: string, length: Expression): Statement {
  return {
    kind: "run",
    value: call("autobind::require_size", text(name), length, text(JSON.stringify(name))),
  };
}
