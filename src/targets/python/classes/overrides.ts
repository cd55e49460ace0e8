/** Gives a Python override the signature that rules gave the method, by undoing each of them. */
import { can } from "../../../api/abilities.ts";
import type { ValueRules } from "../../../api/fitting-rules.ts";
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
  voidType,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { firstSkip, Skip } from "../../../report/skip.ts";
import {
  arraysCountedBy,
  directionOf,
  lengthOf,
  referredBy,
  type Call,
  type Direction,
} from "../calls/arguments.ts";
import { injectionsOf } from "../calls/injections.ts";
import { freshName, statementsOf } from "../calls/placeholders.ts";
import type { Override } from "../plan/plan-callables.ts";
import { filledArray, fitsBuffer, isText, listOf, spanOf } from "../values/arrays.ts";
import { useContainer } from "../values/container-names.ts";
import { converted, replacedType, type ConversionKey } from "../values/conversions.ts";
import { callbackArgumentOf, callbackResultOf, inputOf } from "../values/passing.ts";
import { unsupported } from "../values/shapes.ts";
import { helperType, pythonType, standardType } from "../values/standard-types.ts";

type Python = NonNullable<Override["python"]>;
export type Passed = Python["arguments"][number];

export class OverrideRules {
  private readonly before: Statement[] = [];
  private readonly after: Statement[] = [];

  constructor(private readonly on: Call) {}

  /** What Python gets for a parameter, which may be nothing. Undefined where no rule changes it. */
  argument(index: number): Passed[] | Skip | undefined {
    const { context, callee, names } = this.on;
    const [type, rules, name] = [
      callee.parameters[index]?.type,
      this.on.rules.arguments[index],
      names[index],
    ];
    if (!type || !rules || name === undefined) return undefined;
    const variable = text(name);
    if (rules.has("value") || rules.get("remove") || arraysCountedBy(this.on, index).length > 0)
      return [];
    if (rules.get("invalidate_after_override")) {
      context.features.add("ownership");
      this.local(
        `${name}_loan`,
        helperType("Loan"),
        braces([type.kind === "pointer" ? variable : call("std::addressof", variable)]),
      );
    }
    const span = rules.has("type") ? undefined : spanOf(type);
    const part = (method: string): Expression => call(member(variable, method));
    if (span)
      return this.array(
        name,
        span.element,
        part("data"),
        part("size"),
        span.element.const ? "in" : "inout",
      );
    const length = lengthOf(this.on, rules);
    if (length && type.kind === "pointer")
      return this.array(name, type.to, variable, length, directionOf(context, type, rules));
    const container = rules.get("container");
    if (container !== undefined)
      return [this.wrapped(useContainer(context, container, type), variable)];
    if (rules.has("type", "direction")) return this.single(name, type, rules);
    // The method was given the object, so its override now owns it.
    const isGiven =
      rules.get("owner") === "cpp" &&
      type.kind === "pointer" &&
      type.to.kind === "class" &&
      can(context, "delete", type.to);
    return isGiven ? [this.wrapped(standardType("unique_ptr", type.to), variable)] : undefined;
  }

  /** What surrounds the call. It must be asked for after all the arguments. */
  around(): Python["around"] | Skip {
    const { context, callee, names, placeholders } = this.on;
    const rules = this.on.rules.result;
    const declared = { ...callee.result, const: false };
    const name = freshName("result", names);
    const replaced = rules.has("value") ? undefined : replacedType(context, rules, callee.parent);
    const isGiven = rules.get("owner") === "python" && declared.kind === "pointer";
    const type = replaced ?? (isGiven ? standardType("unique_ptr", declared.to) : declared);
    const value = replaced
      ? converted(context, {
          key: "to_cpp",
          code: rules.get("to_cpp"),
          variable: name,
          from: replaced,
          to: declared,
          placeholders,
        })
      : isGiven
        ? call(member(text(name), "release"))
        : text(name);
    const skip = firstSkip([value, callbackResultOf(context, type)]);
    if (skip || value instanceof Skip) return skip?.of("the result");

    const injected = injectionsOf(this.on.rules.all);
    const late = type.kind === "void" ? placeholders : { ...placeholders, result: name };
    const before = [
      ...statementsOf(context, injected.get("override_start"), placeholders),
      ...this.before,
    ];
    const after = [...this.after, ...statementsOf(context, injected.get("override_end"), late)];
    if (before.length + after.length === 0 && type === declared) return undefined;
    context.features.add("arguments");
    const returns: Statement[] = declared.kind === "void" ? [] : [{ kind: "return", value }];
    return {
      before,
      result: { name, type: declared.kind === "void" ? voidType : type },
      after: [...after, ...returns],
    };
  }

  private local(wanted: string, type: Type, value?: Expression): string {
    const name = freshName(wanted, this.on.names);
    this.before.push({ kind: "declare", type, name, value });
    return name;
  }

  private wrapped(type: Type, operand: Expression): Passed {
    this.on.context.features.add("arguments");
    return { type, value: call(spellType(type), operand) };
  }

  /** Python returns the new value of what `address` points at. */
  private returned(direction: "out" | "inout", type: Type, address: Expression): Passed[] | Skip {
    const { context } = this.on;
    const unassignable =
      type.kind === "class" &&
      !/^autobind::/.test(spellType(type)) &&
      !can(context, "assign", type);
    if (unassignable || (isText(type) && type.kind === "pointer" && !type.to.const))
      return unsupported(type, "cannot be assigned");
    const given = inputOf(context, type.kind === "class" ? referenceTo(withConst(type)) : type);
    return given instanceof Skip
      ? given
      : [this.wrapped(helperType(direction === "out" ? "Out" : "InOut", type), address)];
  }

  private array(
    name: string,
    element: Type,
    data: Expression,
    length: Expression,
    direction: Direction,
  ): Passed[] | Skip {
    const { context } = this.on;
    if (fitsBuffer(element) && direction !== "out") {
      context.features.add("buffers");
      const view = text(
        this.local(
          `${name}_view`,
          helperType("Lent"),
          braces([data, length, text(String(direction === "inout"))]),
        ),
      );
      this.after.push({ kind: "run", value: call(member(view, "end")) });
      return [{ type: pythonType("handle"), value: call(member(view, "get")) }];
    }
    const type = direction === "out" ? filledArray(element) : listOf(element);
    if (!type) return unsupported(pointerTo(element), "is an array that Python cannot fill");
    const shown = callbackArgumentOf(context, referenceTo(withConst(type)));
    if (shown instanceof Skip) return shown;
    const items = text(
      this.local(
        `${name}_items`,
        type,
        direction === "out"
          ? undefined
          : call(`autobind::copied<${spellType(type)}>`, data, length),
      ),
    );
    if (direction === "in" || isText(element))
      return [{ type: referenceTo(withConst(type)), value: items }];
    if (element.kind === "class" && !can(context, "assign", element))
      return unsupported(element, "cannot be assigned");
    this.after.push({
      kind: "run",
      value: call(
        isNamed(element, "char") ? "autobind::copy_text_back" : "autobind::copy_back",
        items,
        data,
        length,
      ),
    });
    return this.returned(direction, type, call("std::addressof", items));
  }

  private single(name: string, type: Type, rules: ValueRules): Passed[] | Skip {
    const { context, callee, placeholders } = this.on;
    const direction = directionOf(context, type, rules);
    const stored = unqualified(referredBy(type, rules));
    const isAddress = type.kind === "pointer" && rules.has("direction");
    const replaced = replacedType(context, rules, callee.parent);
    if (!replaced) {
      if (direction !== "in")
        return this.returned(
          direction,
          stored,
          isAddress ? text(name) : call("std::addressof", text(name)),
        );
      const shown = callbackArgumentOf(
        context,
        isAddress && isNamed(stored, "char")
          ? pointerTo(withConst(stored))
          : referenceTo(withConst(stored)),
      );
      if (shown instanceof Skip) return shown;
      if (isAddress && stored.kind === "pointer")
        return [{ type: stored, value: operation("*", text(name)) }];
      return [
        { type: (isAddress ? pointerTo : referenceTo)(withConst(stored)), value: text(name) },
      ];
    }
    const other = unqualified(withoutReference(replaced));
    const target = isAddress ? `(*${name})` : name;
    const convert = (
      key: ConversionKey,
      variable: string,
      from: Type,
      to: Type,
    ): Expression | Skip =>
      converted(context, { key, code: rules.get(key), variable, from, to, placeholders });
    const first = direction === "out" ? undefined : convert("to_python", target, stored, other);
    const shown = callbackArgumentOf(context, other);
    if (first instanceof Skip) return first;
    if (shown instanceof Skip) return shown;
    const local = this.local(`${name}_python`, other, first);
    if (direction === "in") return [{ type: other, value: text(local) }];
    const back = convert("to_cpp", local, other, stored);
    if (back instanceof Skip) return back;
    this.after.push({ kind: "run", value: operation("=", text(target), back) });
    return this.returned(direction, other, call("std::addressof", text(local)));
  }
}
