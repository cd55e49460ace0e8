/** Plans the C++ function that calls a C callback or override. It is a bound function the other way round. */
import { call, text, type Statement } from "../../../model/expression.ts";
import { referenceTo, unqualified, withoutReference } from "../../../model/types.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import { converted } from "../../shared/conversions.ts";
import { injectionsOf, statementsOf } from "../../shared/placeholders.ts";
import type { Callback, Form } from "../plan/plan.ts";
import { declare, run, runtimeCall, runtimeName } from "../values/codecs.ts";
import { unsupported } from "../values/scalars.ts";
import { placeholdersOf, variableOf } from "./call.ts";
import { argumentOf } from "./callback-arguments.ts";
import {
  given,
  givenForm,
  lent,
  lentForm,
  nothing,
  type Calledback,
  type Crossed,
} from "./callback-values.ts";
import { withParameterNames } from "./parameter-names.ts";

export function planCallback(on: Calledback): Callback | Skip {
  const { context, c, described, rules, self, noexcept = false } = on;
  const { decl } = described;
  const selfForm = self && lentForm(context, self);
  if (selfForm instanceof Skip) return selfForm;
  const returned = resultOf(on);
  if (returned instanceof Skip) return returned.of("the result");
  return withParameterNames(on, ["data"], (names) => {
    const planned = described.parameters.map((parameter, index) => {
      const crossed = argumentOf({ on, parameter, index, names });
      return crossed instanceof Skip ? crossed.of(`the parameter \`${names[index]}\``) : crossed;
    });
    const refusal = firstSkip(planned);
    if (refusal) return refusal;
    const all = [
      ...(selfForm ? [lent("lent_self", selfForm, text("self"))] : []),
      ...planned.filter(isKept),
      returned.crossed,
    ];
    const [injected, placeholders] = [injectionsOf(rules), placeholdersOf({ callee: decl, self })];
    const operands = ["user.data()", ...all.flatMap((each) => each.operands)];
    const statements: Statement[] = [
      ...statementsOf(injected.get("override_start"), placeholders),
      ...all.flatMap(({ before }) => before),
      run(runtimeCall("throw_if", call("fn", ...operands.map(text)))),
      ...all.flatMap(({ after }) => after),
      ...statementsOf(
        injected.get("override_end"),
        returned.form ? { ...placeholders, result: "result" } : placeholders,
      ),
      ...(returned.form ? [{ kind: "return", value: text("result") } as const] : []),
    ];
    const variables = [
      ...(self ? [{ name: "self", type: self }] : []),
      ...decl.parameters.map(({ type }, index) => ({
        name: variableOf(index),
        type: referenceTo(withoutReference(type.kind === "reference" ? type : unqualified(type))),
      })),
    ];
    const passed = all.flatMap((each) => each.passed ?? []);
    return {
      c,
      self: selfForm,
      passed,
      result: returned.form,
      variables,
      returns: decl.result,
      statements,
      noexcept,
    };
  });
}

function resultOf(on: Calledback): { form?: Form; crossed: Crossed } | Skip {
  const { context, described, self } = on;
  const { role, stated } = described.result;
  const declared = { ...described.decl.result, const: false };
  if (declared.kind === "void" && role.kind === "plain") return { crossed: nothing };
  if (role.kind !== "plain" && role.kind !== "converted" && role.kind !== "container")
    return unsupported(declared, "has a rule that cannot be turned round");
  const type = role.kind === "converted" ? role.seenAs : declared;
  const planned = givenForm(context, type, stated.nullable?.value);
  if (planned instanceof Skip) return planned;
  const isTaken = stated.owner?.value === "python" && planned.form.kind === "handle";
  const crossed = given(on, "returned", "out", planned.form, planned.isKept && !isTaken);
  const conversion = {
    key: "to_cpp",
    code: stated.to_cpp?.value,
    variable: "shown",
    from: type,
    to: declared,
  } as const;
  const value =
    role.kind === "converted"
      ? converted(context, {
          ...conversion,
          placeholders: placeholdersOf({ callee: described.decl, self }),
        })
      : undefined;
  if (value instanceof Skip) return value;
  // Whoever calls the method owns its result, and here that is C++.
  const taking = run(
    text(
      `${runtimeName("Claim")}(returned.handle(), "out", ${runtimeName("Claim::no_other_owner")}).take()`,
    ),
  );
  const read = text("returned.get()");
  const declarations = value
    ? [declare("shown", type, read), declare("result", declared, value)]
    : [declare("result", declared, read)];
  return {
    form: planned.form,
    crossed: {
      ...crossed,
      after: [...crossed.after, ...(isTaken ? [taking] : []), ...declarations],
    },
  };
}
