/** Renders the parts of one `def`: the function, its arguments, its options and its docstring. */
import type { Blocks } from "../../../emit/blocks/blocks.ts";
import { stringLiteral } from "../../../emit/literal.ts";
import type { Type } from "../../../model/declarations.ts";
import {
  spellExpression,
  spellList,
  spellStatement,
  type Expression,
  type Variable,
} from "../../../model/expression.ts";
import { spellAddressType, spellType, spellVariables } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import { variablesOf, type Callable, type Policy } from "../plan/plan-callables.ts";
import { isStarred, type Default } from "../plan/plan-values.ts";
import { renderOptions } from "./options.ts";

/** The names of the helper classes of the class that is being rendered. */
export interface Helpers {
  readonly trampoline: string;
  readonly publicist: string;
}

const noHelpers: Helpers = { trampoline: "", publicist: "" };

/** More arguments of a call, each on a line of its own, so that an empty list needs no comma. */
function continued(items: readonly string[]): string {
  return items.map((item) => `,\n    ${item.replaceAll("\n", "\n    ")}`).join("");
}

export function docArgument(doc: string | undefined): string {
  return continued(doc ? [stringLiteral(doc)] : []);
}

/** A few arguments stay on the line of a short head. More get one line together, or one each. */
function argumentList(parameters: readonly string[], { target, role }: Callable): string {
  const oneLine = parameters.map((parameter) => `, ${parameter}`).join("");
  const hasShortHead = target.kind === "address" ? !target.needsCast : role === "constructor";
  if (parameters.length === 0 || (hasShortHead && oneLine.length < 60)) return oneLine;
  return continued(oneLine.length < 100 ? [parameters.join(", ")] : parameters);
}

export class CallableRenderer {
  constructor(
    private readonly blocks: Blocks,
    private readonly helpers: Helpers = noHelpers,
  ) {}

  parts(callable: Callable): Record<"name" | "function" | "args" | "options" | "doc", string> {
    const named = [
      ...(callable.role === "class"
        ? [{ name: "cls", refusesNone: false, default: undefined }]
        : []),
      ...callable.parameters.filter(({ shape }) => !isStarred(shape)),
    ];
    const parameters = named.map(({ name, refusesNone, default: value }) =>
      this.blocks.render("member_func_arg_fmt", {
        name,
        refuses_none: refusesNone,
        default: value ? this.default(value) : "",
      }),
    );
    return {
      name: callable.name,
      function: this.function(callable),
      args: argumentList(parameters, callable),
      options: this.options(callable.policy, callable),
      doc: docArgument(callable.doc),
    };
  }

  /** Empty for a constructor that `py::init` can stand for. */
  function(callable: Callable): string {
    const { blocks, helpers } = this;
    const { target } = callable;
    const parameters = spellVariables(variablesOf(callable));
    switch (target.kind) {
      case "address": {
        const { callee, owner, needsCast, accessThrough } = target;
        const reference = this.reference(
          accessThrough ? `${helpers.publicist}::${callee.name}` : target.name,
        );
        return needsCast
          ? blocks.render("overload_template_fmt", {
              type: spellAddressType(callee, owner),
              reference,
            })
          : reference;
      }
      case "expression":
        return this.lambda(variablesOf(callable), callable.result, target.expression);
      case "body":
        return blocks.render("body_lambda_fmt", {
          class_name: target.constructs ? spellType(typeOf(target.constructs)) : "",
          trampoline: helpers.trampoline,
          parameters,
          result: spellType({ ...callable.result, const: false }),
          statements: target.statements.map(spellStatement).join("\n"),
        });
      case "constructor":
        if (target.direct && !target.isProtected) return "";
        return blocks.render("constructor_lambda_fmt", {
          class_name: spellType(typeOf(target.owner)),
          trampoline: helpers.trampoline,
          parameters,
          arguments: spellList(target.arguments),
          protected: target.isProtected,
        });
      case "aggregate":
        return blocks.render("aggregate_lambda_fmt", {
          class_name: spellType(typeOf(target.owner)),
          parameters,
          braces: spellExpression(target.braces),
          assignments: target.assignments.map(spellExpression),
        });
    }
  }

  reference(name: string): string {
    return this.blocks.render("member_reference_fmt", { name });
  }

  options(policy: Policy, callable?: Callable): string {
    const options = renderOptions(this.blocks, policy, callable);
    return continued(options.length > 0 ? [options.join(", ")] : []);
  }

  private default(value: Default): string {
    if (value.kind === "constant") return spellExpression(value.value);
    return this.blocks.render("computed_default_fmt", {
      text: stringLiteral(value.shownAs),
      function: this.lambda([], value.type, value.value),
    });
  }

  private lambda(variables: readonly Variable[], result: Type, expression: Expression): string {
    return this.blocks.render("lambda_fmt", {
      parameters: spellVariables(variables),
      result: result.kind === "void" ? "" : spellType({ ...result, const: false }),
      expression: spellExpression(expression),
    });
  }
}
