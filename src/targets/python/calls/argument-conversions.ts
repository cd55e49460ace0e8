/** What Python passes, and gets back, for a C++ parameter that rules rearrange. */
import { can } from "../../../api/abilities.ts";
import { countOf, type ValueRules } from "../../../api/fitting-rules.ts";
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
  isNamed,
  pointerTo,
  referenceTo,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import type { Parameter } from "../plan/plan-callables.ts";
import type { Variable } from "../plan/plan-values.ts";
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
} from "../values/arrays.ts";
import { useContainer } from "../values/container-names.ts";
import { converted, replacedType, type ConversionKey } from "../values/conversions.ts";
import { inputOf } from "../values/passing.ts";
import { unsupported } from "../values/shapes.ts";
import { helperType, standardType, stringType } from "../values/standard-types.ts";
import {
  arraysCountedBy,
  directionOf,
  isObject,
  lengthOf,
  referredBy,
  type Call,
  type Direction,
  type Returned,
} from "./arguments.ts";
import { forwarded, makeParameter } from "./parameters.ts";
import { expressionIn, freshName } from "./placeholders.ts";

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
    return { setup, isEarly, arguments: [forwarded(type, variable)] };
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
  if (rules.has("type", "direction")) return planner.single();
  const isCopied = !context.options.eigenArgumentsAreViews && type.kind === "class";
  const matrix = isCopied ? viewedMatrix(context, type) : undefined;
  return matrix && planner.given(matrix, [variable]);
}

class StepPlanner {
  private readonly variable: Expression;
  private readonly direction: Direction;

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

  /** One value, which has a `type` or a `direction`. */
  single(): Step | Skip {
    const { on, type, rules } = this;
    const replaced = replacedType(on.context, rules, on.callee.parent);
    if (this.direction === "out") return this.output(replaced);
    if (replaced) return this.replacedInput(replaced);
    return isObject(on.context, referredBy(type, rules)) ? this.objectInput() : this.valueInput();
  }

  /** The type of the variable that holds the value. */
  private get stored(): Type {
    return unqualified(referredBy(this.type, this.rules));
  }

  /** Whether C++ takes the address of that variable. */
  private get isAddress(): boolean {
    return this.type.kind === "pointer" && this.rules.has("direction");
  }

  private handed(local: Expression): Expression {
    return this.isAddress ? call("std::addressof", local) : forwarded(this.type, local);
  }

  private convert(key: ConversionKey, variable: string, from: Type, to: Type): Expression | Skip {
    const { context, placeholders } = this.on;
    return converted(context, { key, code: this.rules.get(key), variable, from, to, placeholders });
  }

  /** What Python gets of the variable `local` after the call. */
  private newValue(local: string, replaced: Type | undefined): Omit<Returned, "source"> | Skip {
    const { stored } = this;
    if (replaced) {
      const type = unqualified(withoutReference(replaced));
      const value = this.convert("to_python", local, stored, type);
      return value instanceof Skip ? value : { type, value };
    }
    // Python has no use for a `char*` that it could write to.
    const type =
      isText(stored) && stored.kind === "pointer" ? pointerTo(withConst(stored.to)) : stored;
    return { type, value: call("std::move", text(local)) };
  }

  private output(replaced: Type | undefined): Step | Skip {
    const { name, stored } = this;
    if (stored.kind === "class" && !can(this.on.context, "default-construct", stored))
      return unsupported(stored, "has no default constructor, which an output needs");
    const back = this.newValue(name, replaced);
    if (back instanceof Skip) return back;
    return {
      setup: [{ kind: "declare", type: stored, name }],
      arguments: [this.handed(this.variable)],
      returned: { ...back, source: this.index },
    };
  }

  private replacedInput(replaced: Type): Step | Skip {
    const { on, name, type, direction, rules, stored } = this;
    const referred = referredBy(type, rules);
    const local = freshName(`${name}_cpp`, on.names);
    const isShared =
      type.kind === "reference" &&
      isObject(on.context, referred) &&
      direction === "in" &&
      (!referred.const || !can(on.context, "copy", stored));
    const held = isShared && rules.has("to_cpp") ? type : stored;
    const value = this.convert("to_cpp", name, replaced, held);
    const back = direction === "inout" ? this.newValue(local, replaced) : undefined;
    if (value instanceof Skip) return value;
    if (back instanceof Skip) return back;
    const setup: Statement[] = [{ kind: "declare", type: held, name: local, value }];
    return this.given(replaced, [this.handed(text(local))], setup, back);
  }

  /** An object is changed in place, so its new value is itself. */
  private objectInput(): Step | Skip {
    const { type, variable } = this;
    const itself = {
      type: pointerTo(referredBy(type, this.rules)),
      value: this.isAddress ? variable : call("std::addressof", variable),
    };
    return this.given(type, [variable], [], this.direction === "inout" ? itself : undefined);
  }

  private valueInput(): Step | Skip {
    const { variable, stored, isAddress } = this;
    // By reference, the text lasts until a result that points into it has been converted.
    if (isAddress && isNamed(stored, "char"))
      return this.given(referenceTo(withConst(stringType)), [dataOf(variable, this.type)]);
    const hasDefault = this.on.callee.parameters[this.index]?.default !== undefined;
    const isOptional = isAddress && (this.rules.get("nullable") ?? hasDefault);
    const type = isOptional ? standardType("optional", stored) : stored;
    const passed = isOptional ? call("autobind::address_in", variable) : this.handed(variable);
    const back = { type, value: call("std::move", variable) };
    return this.given(type, [passed], [], this.direction === "inout" ? back : undefined);
  }
}
