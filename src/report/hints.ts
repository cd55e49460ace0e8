/** The YAML that would bind a skipped declaration. Each hint is a document to append as it is. */
import type { FunctionDecl, UnparsedDecl } from "../model/declarations.ts";
import { membersNamed } from "../model/lookup.ts";
import { describeParameters, nameIn, qualifiedName } from "../model/spell.ts";
import { nameOf, type Subject } from "../model/subject.ts";
import { splitOutsideBrackets } from "../model/tokens.ts";
import { hintOf, Skip, type HintValue } from "./skip.ts";

export function ruleHint(subject: Subject, rule: HintValue): string {
  const { decl } = subject;
  const isOverloaded =
    decl.kind === "function" &&
    (membersNamed(decl.parent, decl.name).length !== 1 || decl.role === "constructor");
  const list = isOverloaded ? describeParameters({ ...decl, refQualifier: undefined }) : "";
  return hintOf({ customization: { members: { [nameOf(subject) + list]: rule } } });
}

export function withNameHint(skip: Skip, subject: Subject, name: string): Skip {
  return new Skip(skip.code, skip.reason, ruleHint(subject, { name }));
}

/** Offers a name with `_` after it, if a clash is what is wrong. */
export function withClashHint(skip: Skip, subject: Subject, name: string): Skip {
  return skip.code === "name-clash" ? withNameHint(skip, subject, `${name}_`) : skip;
}

const operatorNames: Record<string, string> = {
  "=": "assign",
  "++": "increment",
  "--": "decrement",
  "!": "logical_not",
  "->": "arrow",
  "*": "dereference",
  "&": "address",
  "&&": "logical_and",
  "||": "logical_or",
  ",": "comma",
};

/** A name under which an operator that Python lacks can be an ordinary function. */
export function nameForOperator({
  operator = "",
  name,
  role,
  parameters,
}: FunctionDecl): string | undefined {
  if (role === "conversion")
    return name.replace("operator", "to").replace(/\W+/g, "_").replace(/_$/, "");
  const isPostfix = /^(\+\+|--)$/.test(operator) && parameters.length === (role === "free" ? 2 : 1);
  const word = operatorNames[operator];
  return word && (isPostfix ? `post_${word}` : word);
}

export function unparsedHint(decl: UnparsedDecl): string | undefined {
  const { what, parent, declaration, templateHead } = decl;
  if (namesHiddenParameter(decl)) return undefined;
  if (what === "rvalue-function") {
    if (/&&[^(]*\(/.test(declaration)) return undefined;
    const rule = { add: { [declaration]: {} } };
    return hintOf({
      customization: qualifiedName(parent) ? { members: { [qualifiedName(parent)]: rule } } : rule,
    });
  }
  const parameters = splitOutsideBrackets(templateHead, ",");
  // An instance is one of every overload.
  const isPlain = membersNamed(parent, decl.name).every(
    (each) =>
      each.kind !== "unparsed" ||
      (each.takesAnyType &&
        splitOutsideBrackets(each.templateHead, ",").map(sampleArgument).join() ===
          parameters.map(sampleArgument).join()),
  );
  if (!decl.takesAnyType || !isPlain) return undefined;
  const inst = [parameters.map(sampleArgument)];
  if (what === "function-template" && parent.kind === "class") return ruleHint({ decl }, { inst });
  return hintOf({
    [what === "class-template" ? "classes" : "functions"]: {
      [nameIn(parent, decl.name)]: { inst },
    },
  });
}

function sampleArgument(parameter: string): string {
  return /^(class|typename)\b/.test(parameter) ? "int" : /^bool\b/.test(parameter) ? "true" : "1";
}

/** The parser leaves default arguments out of an instance, so their parameters have no meaning. */
function namesHiddenParameter({ parent, declaration }: UnparsedDecl): boolean {
  const template = parent.kind === "class" ? parent.template : undefined;
  const hidden = template?.parameters.slice(template.arguments.length) ?? [];
  return hidden.some((name) => declaration.split(/\W+/).includes(name));
}
