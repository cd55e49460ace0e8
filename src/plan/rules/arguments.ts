/** What Python passes, and gets back, for a C++ parameter that rules rearrange. */
import type { FunctionDecl } from "../../model/declarations.ts";
import {
  braces,
  call,
  member,
  operation,
  text,
  type Expression,
  type Statement,
} from "../../model/expression.ts";
import { spellType } from "../../model/spell.ts";
import {
  isMutableReference,
  isNamed,
  pointerTo,
  unqualified,
  withConst,
  withoutReference,
  type Type,
} from "../../model/types.ts";
import { can } from "../abilities.ts";
import type { Context } from "../context.ts";
import { inputOf } from "../passing.ts";
import type { Parameter, Variable } from "../plan.ts";
import { makeParameter } from "../parameters.ts";
import { unsupported } from "../shapes.ts";
import { Skip } from "../skip.ts";
import { helperType, standardType, stringType } from "../standard-types.ts";
import {
  dataOf,
  filledArray,
  fitsBuffer,
  givenArray,
  isText,
  listOf,
  shownArray,
  spanOf,
  viewedMatrix,
} from "./arrays.ts";
import { useContainer } from "./container-names.ts";
import { converted, replacedType } from "./conversions.ts";
import { expressionIn, freshName, type Placeholders } from "./placeholders.ts";
import { countOf, type FunctionRules, type ValueRules } from "./values.ts";

/** A value that the call gives back besides its result. */
export interface Returned {
  /** The position of the C++ parameter that it comes from. */
  readonly source: number;
  readonly type: Type;
  readonly value: Expression;
}

/** One or two C++ parameters, with what Python passes for them. */
export interface Step {
  readonly parameter?: Parameter;
  readonly output?: Variable;
  readonly arguments: readonly Expression[];
  /** The call may end before this step, and must for the default to apply. */
  readonly isCut?: boolean;
  /** It may not be omitted, even if it is in/out. */
  readonly isRequired?: boolean;
  /** Present, if only empty, where rules have rearranged it. */
  readonly setup?: readonly Statement[];
  /** It is a count, which the other steps' statements may use. */
  readonly isEarly?: boolean;
  readonly returned?: Returned;
}

export interface Call {
  readonly context: Context;
  readonly callee: FunctionDecl;
  readonly rules: FunctionRules;
  /** The variable for each C++ parameter. */
  readonly names: readonly string[];
  readonly placeholders: Placeholders;
}

/** The arrays that the parameter at `index` counts, so that Python need not pass it. */
export function arraysCountedBy({ callee, rules }: Call, index: number): number[] {
  return rules.arguments.flatMap((each, at) =>
    countOf(each, callee) === index && each.get("direction") !== "out" ? [at] : [],
  );
}

export function lengthOf(
  { context, callee, names, placeholders }: Call,
  rules: ValueRules,
): Expression | undefined {
  const [code, count] = [rules.get("length"), names[countOf(rules, callee) ?? -1]];
  return count === undefined
    ? code && expressionIn(context, code, callee, placeholders)
    : text(count);
}

/** Whether the new value of the argument goes back to the caller. */
export function directionOf(
  context: Context,
  type: Type,
  rules: ValueRules,
): "in" | "out" | "inout" {
  const chosen = rules.get("direction");
  if (chosen) return chosen;
  if (rules.has("length")) return type.kind === "pointer" && !type.to.const ? "inout" : "in";
  if (rules.has("type"))
    return isMutableReference(type) &&
      rules.has("to_python") &&
      !isObject(context, withoutReference(type))
      ? "inout"
      : "in";
  return "in";
}

export function isObject({ bound, selection }: Context, type: Type): boolean {
  return type.kind === "class" && (bound.has(type.decl) || selection.types.isOpaque(type.decl));
}

/** What a direction is about: the object behind a pointer or reference. */
export function referredBy(type: Type, rules: ValueRules): Type {
  return type.kind === "pointer" && rules.has("direction") ? type.to : withoutReference(type);
}

/** Undefined where the parameter is planned as if there were no rules. */
export function planRuledStep(on: Call, index: number): Step | Skip | undefined {
  const { context, callee, names, placeholders } = on;
  const [declared, rules, name] = [
    callee.parameters[index],
    on.rules.arguments[index],
    names[index],
  ];
  if (!declared || !rules || name === undefined) return undefined;
  const { type } = declared;
  const variable = text(name);
  const passed = (from: Expression): Expression =>
    type.kind === "class" || (type.kind === "reference" && type.rvalue)
      ? call("std::move", from)
      : from;
  const planner = new StepPlanner(on, index, name, type, rules);

  const value = rules.get("value");
  if (value) {
    const setup: Statement[] = [
      {
        kind: "declare",
        type: unqualified(type),
        name,
        value: expressionIn(context, value, callee, placeholders),
      },
    ];
    const isEarly = on.rules.arguments.some((other) => countOf(other, callee) === index);
    return { setup, isEarly, arguments: [passed(variable)] };
  }
  const sizes = arraysCountedBy(on, index).map((array) =>
    call(member(text(names[array] ?? ""), "size")),
  );
  if (sizes.length > 0) {
    const counter = unqualified(withoutReference(type));
    const count = call(`autobind::common_size<${spellType(counter)}>`, braces(sizes));
    return {
      setup: [{ kind: "declare", type: counter, name, value: count }],
      isEarly: true,
      arguments: [variable],
    };
  }
  const span = rules.has("type") ? undefined : spanOf(type);
  if (span) return planner.span(span.element, span.extent);
  if (rules.has("length") && type.kind === "pointer") return planner.array(type.to);
  const container = rules.choice("container");
  if (container && "to" in type)
    return planner.given(useContainer(context, container.value, type), [
      type.kind === "pointer" ? call(member(variable, "get")) : operation("*", variable),
    ]);
  if (rules.has("type", "direction")) return planner.single(passed);
  const isCopied = !context.options.eigenArgumentsAreViews && type.kind === "class";
  const matrix = isCopied ? viewedMatrix(context, type) : undefined;
  return matrix && planner.given(matrix, [variable]);
}

class StepPlanner {
  private readonly variable: Expression;
  private readonly direction: "in" | "out" | "inout";

  constructor(
    private readonly on: Call,
    private readonly index: number,
    private readonly name: string,
    private readonly type: Type,
    private readonly rules: ValueRules,
  ) {
    this.variable = text(name);
    this.direction = directionOf(on.context, type, rules);
  }

  /** A step for which Python passes a value of `type`. */
  given(
    type: Type,
    passed: readonly Expression[],
    setup: readonly Statement[] = [],
    back?: Omit<Returned, "source">,
  ): Step | Skip {
    const passing = inputOf(this.on.context, type);
    if (passing instanceof Skip) return passing;
    const made = makeParameter(this.name, type, passing);
    const parameter = {
      ...made,
      inOut:
        made.inOut ||
        (back !== undefined && passing.shape.kind !== "object" && passing.shape.kind !== "pointer"),
    };
    return {
      parameter,
      arguments: passed,
      setup,
      returned: back && { ...back, source: this.index },
    };
  }

  span(element: Type, extent: Expression | undefined): Step | Skip {
    const { variable } = this;
    if (isText(element)) return unsupported(this.type);
    const view = call(
      spellType(unqualified(withoutReference(this.type))),
      dataOf(variable, pointerTo(element)),
      call(member(variable, "size")),
    );
    return this.elements(element, !element.const, view, extent ? [this.sizeCheck(extent)] : []);
  }

  array(element: Type): Step | Skip {
    const { on, name, variable, type } = this;
    const length = lengthOf(on, this.rules) ?? text("0");
    if (this.direction === "out") {
      const filled = filledArray(element);
      if (!filled || (element.kind === "class" && !can(on.context, "default-construct", element)))
        return unsupported(type, "is an array that cannot be made for C++ to fill");
      const value = call(`autobind::sized<${spellType(filled)}>`, length);
      const returned = { ...shownArray(element, filled, variable), source: this.index };
      return {
        setup: [{ kind: "declare", type: filled, name, value }],
        arguments: [dataOf(variable, type)],
        returned,
      };
    }
    const setup = countOf(this.rules, on.callee) === undefined ? [this.sizeCheck(length)] : [];
    if (!isText(element))
      return this.elements(element, this.direction === "inout", dataOf(variable, type), setup);
    const pointers = freshName(`${name}_pointers`, on.names);
    setup.push({
      kind: "declare",
      type: helperType("CStrings"),
      name: pointers,
      value: braces([variable]),
    });
    return this.given(givenArray(element, false), [dataOf(text(pointers), type)], setup);
  }

  /** A buffer is changed in place. A list is copied, so its new elements are returned. */
  private elements(
    element: Type,
    isChanged: boolean,
    passed: Expression,
    setup: readonly Statement[],
  ): Step | Skip {
    const type = givenArray(element, isChanged);
    const back =
      isChanged && !fitsBuffer(element)
        ? { type: listOf(element), value: this.variable }
        : undefined;
    return this.given(type, [passed], setup, back);
  }

  private sizeCheck(length: Expression): Statement {
    return {
      kind: "run",
      value: call("autobind::require_size", this.variable, length, text(JSON.stringify(this.name))),
    };
  }

  single(passed: (from: Expression) => Expression): Step | Skip {
    const { on, name, type, variable, direction, rules } = this;
    const { context } = on;
    const referred = referredBy(type, rules);
    const stored = unqualified(referred);
    const isAddress = type.kind === "pointer" && rules.has("direction");
    const handed = (from: Expression): Expression =>
      isAddress ? call("std::addressof", from) : passed(from);
    const replaced = replacedType(context, rules, on.callee.parent);
    const convert = (
      key: "to_cpp" | "to_python",
      local: string,
      from: Type,
      to: Type,
    ): Expression | Skip =>
      converted(context, {
        key,
        code: rules.get(key),
        variable: local,
        from,
        to,
        placeholders: on.placeholders,
      });
    const newValue = (local: string): Omit<Returned, "source"> | Skip => {
      // Python has no use for a `char*` that it could write to.
      const plain =
        isText(stored) && stored.kind === "pointer" ? pointerTo(withConst(stored.to)) : stored;
      const shown = replaced ? unqualified(withoutReference(replaced)) : plain;
      const value = replaced
        ? convert("to_python", local, stored, shown)
        : call("std::move", text(local));
      return value instanceof Skip ? value : { type: shown, value };
    };

    if (direction === "out") {
      if (stored.kind === "class" && !can(context, "default-construct", stored))
        return unsupported(stored, "has no default constructor, which an output needs");
      const back = newValue(name);
      if (back instanceof Skip) return back;
      return {
        setup: [{ kind: "declare", type: stored, name }],
        arguments: [handed(variable)],
        returned: { ...back, source: this.index },
      };
    }
    if (replaced) {
      const local = freshName(`${name}_cpp`, on.names);
      const isShared =
        type.kind === "reference" &&
        isObject(context, referred) &&
        direction === "in" &&
        (!referred.const || !can(context, "copy", stored));
      const held = isShared && rules.has("to_cpp") ? type : stored;
      const value = convert("to_cpp", name, replaced, held);
      const back = direction === "inout" ? newValue(local) : undefined;
      if (value instanceof Skip) return value;
      if (back instanceof Skip) return back;
      return this.given(
        replaced,
        [handed(text(local))],
        [{ kind: "declare", type: held, name: local, value }],
        back,
      );
    }
    if (isObject(context, referred)) {
      const address = isAddress ? variable : call("std::addressof", variable);
      return this.given(
        type,
        [variable],
        [],
        direction === "inout" ? { type: pointerTo(referred), value: address } : undefined,
      );
    }
    if (isAddress && isNamed(stored, "char"))
      return this.given(stringType, [dataOf(variable, type)]);
    const isOptional =
      isAddress &&
      (rules.get("nullable") ?? on.callee.parameters[this.index]?.default !== undefined);
    const value = isOptional ? standardType("optional", stored) : stored;
    const back =
      direction === "inout" ? { type: value, value: call("std::move", variable) } : undefined;
    return this.given(
      value,
      [isOptional ? call("autobind::address_in", variable) : handed(variable)],
      [],
      back,
    );
  }
}
