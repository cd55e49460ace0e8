/** Gives a Python override the signature that rules gave the method, by undoing each of them. */
import { can } from "../../../api/abilities.ts";
import type { ApiParameter, Direction, SingleValue } from "../../../api/api-functions.ts";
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
import { standardType } from "../../../model/standard-types.ts";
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
import { converted, type ConversionKey } from "../../shared/conversions.ts";
import { freshName, injectionsOf, lengthIn, statementsOf } from "../../shared/placeholders.ts";
import type { Call } from "../calls/call.ts";
import type { Override } from "../plan/plan-callables.ts";
import { filledArray, fitsBuffer, isText, listOf } from "../values/arrays.ts";
import { callbackArgumentOf, callbackResultOf, inputOf } from "../values/passing.ts";
import { unsupported } from "../values/shapes.ts";
import { helperType, pythonType, sharedContainer } from "../values/standard-types.ts";

type Python = NonNullable<Override["python"]>;
export type Passed = Python["arguments"][number];

export class OverrideArguments {
  private readonly before: Statement[] = [];
  private readonly after: Statement[] = [];

  constructor(private readonly on: Call) {}

  /** What Python gets for a parameter, which may be nothing. Undefined where no rule changes it. */
  argument(parameter: ApiParameter, name: string): Passed[] | Skip | undefined {
    const {
      role,
      stated,
      direction,
      decl: { type },
    } = parameter;
    const variable = text(name);
    if (role.kind === "fixed" || role.kind === "removed" || role.kind === "count") return [];
    if (stated.invalidate_after_override?.value) {
      const address = type.kind === "pointer" ? variable : call("std::addressof", variable);
      this.local(`${name}_loan`, helperType("Loan"), braces([address]));
    }
    switch (role.kind) {
      case "span": {
        const [data, size] = [call(member(variable, "data")), call(member(variable, "size"))];
        return this.array(name, role.element, data, size, role.element.const ? "in" : "inout");
      }
      case "array":
        return this.array(name, role.element, variable, lengthIn(this.on, role.length), direction);
      case "container":
        return [wrapped(sharedContainer(role.container, type), variable)];
      case "single":
        return role.seenAs
          ? this.converted(name, parameter, role, role.seenAs)
          : this.single(name, direction, role);
      default: {
        // The method was given the object, so its override now owns it.
        const isGiven =
          stated.owner?.value === "cpp" && type.kind === "pointer" && type.to.kind === "class";
        return isGiven && can(this.on.context, "delete", type.to)
          ? [wrapped(standardType("unique_ptr", type.to), variable)]
          : undefined;
      }
    }
  }

  /** What surrounds the call. It must be asked for after all the arguments. */
  around(): Python["around"] | Skip {
    const { context, callee, names, placeholders } = this.on;
    const { role, stated } = this.on.described.result;
    const declared = { ...callee.result, const: false };
    const name = freshName("result", names);
    const replaced = role.kind === "converted" ? role.seenAs : undefined;
    const isGiven = stated.owner?.value === "python" && declared.kind === "pointer";
    const type = replaced ?? (isGiven ? standardType("unique_ptr", declared.to) : declared);
    const value = replaced
      ? converted(context, {
          key: "to_cpp",
          code: stated.to_cpp?.value,
          variable: name,
          from: replaced,
          to: declared,
          adaptation:
            role.kind === "converted" && role.adaptation?.kind === "released"
              ? role.adaptation
              : undefined,
          placeholders,
        })
      : isGiven
        ? call(member(text(name), "release"))
        : text(name);
    const skip = firstSkip([value, callbackResultOf(context, type)]);
    if (skip || value instanceof Skip) return skip?.of("the result");

    const injected = injectionsOf(this.on.rules);
    const late = type.kind === "void" ? placeholders : { ...placeholders, result: name };
    const before = [...statementsOf(injected.get("override_start"), placeholders), ...this.before];
    const after = [...this.after, ...statementsOf(injected.get("override_end"), late)];
    if (before.length + after.length === 0 && type === declared) return undefined;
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
      : [wrapped(helperType(direction === "out" ? "Out" : "InOut", type), address)];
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

  private single(
    name: string,
    direction: Direction,
    { referred, isAddress }: SingleValue,
  ): Passed[] | Skip {
    const [variable, stored] = [text(name), unqualified(referred)];
    if (direction !== "in")
      return this.returned(
        direction,
        stored,
        isAddress ? variable : call("std::addressof", variable),
      );
    const isString = isAddress && isNamed(stored, "char");
    const shown = callbackArgumentOf(
      this.on.context,
      (isString ? pointerTo : referenceTo)(withConst(stored)),
    );
    if (shown instanceof Skip) return shown;
    if (isAddress && stored.kind === "pointer")
      return [{ type: stored, value: operation("*", variable) }];
    return [{ type: (isAddress ? pointerTo : referenceTo)(withConst(stored)), value: variable }];
  }

  private converted(
    name: string,
    { direction, stated }: ApiParameter,
    { referred, isAddress }: SingleValue,
    seenAs: Type,
  ): Passed[] | Skip {
    const { context, placeholders } = this.on;
    const [stored, other] = [unqualified(referred), unqualified(withoutReference(seenAs))];
    const target = isAddress ? `(*${name})` : name;
    const convert = (
      key: ConversionKey,
      variable: string,
      from: Type,
      to: Type,
    ): Expression | Skip =>
      converted(context, { key, code: stated[key]?.value, variable, from, to, placeholders });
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

function wrapped(type: Type, operand: Expression): Passed {
  return { type, value: call(spellType(type), operand) };
}
