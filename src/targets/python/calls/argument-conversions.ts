/** What Python passes, and gets back, for a C++ parameter whose role rearranges it. */
import { can } from "../../../api/abilities.ts";
import type { ApiParameter, ParameterRole } from "../../../api/api-functions.ts";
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
import { pointerTo, unqualified, withoutReference } from "../../../model/types.ts";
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
      const isCopied = !context.options.eigenArgumentsAreViews && type.kind === "class";
      const matrix = isCopied ? viewedMatrix(context, type) : undefined;
      return matrix && givenAs(on, index, matrix, { passed: variable });
    }
  }
}

type Role<Kind> = ParameterRole & { kind: Kind };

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
  const value = call(`autobind::sized<${spellType(filled)}>`, lengthIn(on, length));
  return {
    setup: [{ kind: "declare", type: filled, name, value }],
    arguments: [dataOf(text(name), type)],
    returned: { ...shownArray(element, filled, text(name)), source: index },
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
