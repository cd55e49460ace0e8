/** Converts one argument that has a direction, or that Python sees as another type. */
import { can } from "../../../api/abilities.ts";
import type { ApiParameter, Length, SingleValue } from "../../../api/api-functions.ts";
import { isObject } from "../../../api/lookup.ts";
import type { Type } from "../../../model/declarations.ts";
import { call, text, type Expression, type Statement } from "../../../model/expression.ts";
import { standardType, stringType } from "../../../model/standard-types.ts";
import {
  isNamed,
  pointerTo,
  referenceTo,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { converted, type ConversionKey } from "../../shared/conversions.ts";
import { forwarded } from "../../shared/invocations.ts";
import { freshName, lengthIn } from "../../shared/placeholders.ts";
import { dataOf, isText } from "../values/arrays.ts";
import { unsupported } from "../values/shapes.ts";
import type { Call, Returned } from "./call.ts";
import { givenAs, type Step } from "./step.ts";

export class SingleValueStep {
  private readonly name: string;
  private readonly variable: Expression;
  private readonly type: Type;
  /** The type of the variable that holds the value. */
  private readonly stored: Type;

  constructor(
    private readonly on: Call,
    private readonly index: number,
    private readonly parameter: ApiParameter,
    private readonly role: SingleValue,
  ) {
    this.name = on.names[index] ?? "";
    this.variable = text(this.name);
    this.type = parameter.decl.type;
    this.stored = unqualified(role.referred);
  }

  plan(): Step | Skip {
    const { referred, seenAs } = this.role;
    if (this.parameter.direction === "out") return this.output();
    if (seenAs) return this.convertedInput(seenAs);
    return isObject(this.on.context.api.types, referred) ? this.objectInput() : this.valueInput();
  }

  private handed(local: Expression): Expression {
    return this.role.isAddress ? call("std::addressof", local) : forwarded(this.type, local);
  }

  private convert(key: ConversionKey, variable: string, from: Type, to: Type): Expression | Skip {
    const { context, placeholders } = this.on;
    const code = this.parameter.stated[key]?.value;
    const { adaptation } = this.role;
    const lengthOf = (length: Length): Expression => lengthIn(this.on, length);
    return converted(context, {
      key,
      code,
      variable,
      from,
      to,
      placeholders,
      adaptation,
      lengthOf,
    });
  }

  /** What Python gets of the variable `local` after the call. */
  private newValue(local: string): Omit<Returned, "source"> | Skip {
    const { stored, role } = this;
    if (role.seenAs) {
      const type = unqualified(withoutReference(role.seenAs));
      const value = this.convert("to_python", local, stored, type);
      return value instanceof Skip ? value : { type, value };
    }
    // Python has no use for a `char*` that it could write to.
    const type =
      isText(stored) && stored.kind === "pointer" ? pointerTo(withConst(stored.to)) : stored;
    return { type, value: call("std::move", text(local)) };
  }

  private output(): Step | Skip {
    const { name, stored } = this;
    if (stored.kind === "class" && !can(this.on.context, "default-construct", stored))
      return unsupported(stored, "has no default constructor, which an output needs");
    const back = this.newValue(name);
    if (back instanceof Skip) return back;
    return {
      setup: [{ kind: "declare", type: stored, name }],
      arguments: [this.handed(this.variable)],
      returned: { ...back, source: this.index },
    };
  }

  private convertedInput(seenAs: Type): Step | Skip {
    const { on, name, type, stored } = this;
    const [{ referred }, { direction, stated }] = [this.role, this.parameter];
    const local = freshName(`${name}_cpp`, on.names);
    const isShared =
      type.kind === "reference" &&
      isObject(on.context.api.types, referred) &&
      direction === "in" &&
      (!referred.const || !can(on.context, "copy", stored));
    const held = isShared && stated.to_cpp ? type : stored;
    const value = this.convert("to_cpp", name, seenAs, held);
    const back = direction === "inout" ? this.newValue(local) : undefined;
    if (value instanceof Skip) return value;
    if (back instanceof Skip) return back;
    const setup: Statement[] = [{ kind: "declare", type: held, name: local, value }];
    return givenAs(on, this.index, seenAs, { passed: this.handed(text(local)), setup, back });
  }

  /** An object is changed in place, so its new value is itself. */
  private objectInput(): Step | Skip {
    const { variable, role } = this;
    const itself = {
      type: pointerTo(role.referred),
      value: role.isAddress ? variable : call("std::addressof", variable),
    };
    const back = this.parameter.direction === "inout" ? itself : undefined;
    return givenAs(this.on, this.index, this.type, { passed: variable, back });
  }

  private valueInput(): Step | Skip {
    const { on, index, variable, stored } = this;
    const [{ isAddress }, { decl, direction, stated }] = [this.role, this.parameter];
    // By reference, the text lasts until a result that points into it has been converted.
    if (isAddress && isNamed(stored, "char"))
      return givenAs(on, index, referenceTo(withConst(stringType)), {
        passed: dataOf(variable, this.type),
      });
    const isOptional = isAddress && (stated.nullable?.value ?? decl.default !== undefined);
    const type = isOptional ? standardType("optional", stored) : stored;
    const passed = isOptional ? call("autobind::address_in", variable) : this.handed(variable);
    const back = direction === "inout" ? { type, value: call("std::move", variable) } : undefined;
    return givenAs(on, index, type, { passed, back });
  }
}
