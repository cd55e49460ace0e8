/** Decides which declarations the outline keeps, and records them. */
import type { Access, Location } from "../model/declarations.ts";
import { isIdentifier } from "../model/tokens.ts";
import {
  beforeDefault,
  declarationOf,
  declaredName,
  functionHead,
  splitAtCommas,
  usesRvalueReference,
} from "./heads.ts";
import type { OutlineItem, OutlineScope } from "./outline.ts";
import { takesAnyType } from "./plain-templates.ts";
import { joinTokens, type Token } from "./preprocessed.ts";

export function addMember(
  scope: OutlineScope,
  access: Access,
  head: readonly Token[],
  hasBody: boolean,
  template?: readonly Token[],
): void {
  const isAlias = head[0]?.text === "using";
  const callee = isAlias ? undefined : functionHead(head);
  const words = new Set(head.map(({ text }) => text));
  if (
    template?.length === 0 ||
    (words.has("friend") && !(hasBody && callee)) ||
    head[0]?.text === "template"
  )
    return;
  if (!callee) {
    const name = declaredName(head);
    const declaresClass = ["class", "struct", "union"].some((keyword) => words.has(keyword));
    if (!template || !name || declaresClass) return;
    const declarator = joinTokens(beforeDefault(head));
    addItem(scope, {
      what: "other-template",
      name: name.text,
      at: name,
      access,
      template,
      declarator,
    });
    return;
  }
  const { name, nameToken, parameters } = callee;
  const moves =
    (name === scope.name || name === "operator=") &&
    parameters.some(({ text }) => text === scope.name) &&
    splitAtCommas(parameters).length === 1;
  const isTemplate = template !== undefined || parameters.some(({ text }) => text === "auto");
  const isUnseen = isTemplate || (usesRvalueReference(callee) && !moves);
  if (callee.qualified || callee.deleted || !isUnseen) return;
  addItem(scope, {
    what: isTemplate ? "function-template" : "rvalue-function",
    name,
    at: nameToken,
    access,
    template,
    parameters,
    declarator: `${name}(${joinTokens(parameters)})`,
    declaration: declarationOf(head, callee),
    text: head,
  });
}

interface FoundItem extends Pick<OutlineItem, "what" | "name" | "access"> {
  readonly at: Location;
  readonly template?: readonly Token[];
  readonly parameters?: readonly Token[];
  /** How the report shows it, after its template head. */
  readonly declarator: string;
  readonly declaration?: string;
  /** What follows the template head, without the body of a function. */
  readonly text?: readonly Token[];
}

export function addItem(scope: OutlineScope, found: FoundItem): void {
  const { what, name, access, template, parameters = [], declarator } = found;
  const location = { file: found.at.file, line: found.at.line };
  const templateHead = joinTokens(template ?? []);
  const identity = splitAtCommas(parameters)
    .map((tokens) => withoutName(beforeDefault(tokens)))
    .join();
  const earlier =
    scope.kind === "namespace" &&
    scope.items.find((item) => item.name === name && item.identity === identity);
  if (earlier) {
    earlier.places.push(location);
    return;
  }
  const templateParameters = parameterNames(template ?? []);
  scope.items.push({
    what,
    name,
    access,
    location,
    places: [location],
    templateHead,
    templateParameters,
    takesAnyType:
      !!template && !!found.text && takesAnyType(name, template, templateParameters, found.text),
    parameters: joinTokens(parameters),
    signature: template ? `template <${templateHead}> ${declarator}` : declarator,
    declaration: found.declaration ?? declarator,
    identity,
  });
}

function withoutName(parameter: readonly Token[]): string {
  const words = parameter.map(({ text }) => text).filter((word) => word !== "const");
  const isNamed = words.length > 1 && isIdentifier(words.at(-1)) && words.at(-2) !== "::";
  return words.slice(0, isNamed ? -1 : undefined).join(" ");
}

export function parameterNames(template: readonly Token[]): string[] {
  return splitAtCommas(template).map((tokens) => {
    const declarator = beforeDefault(tokens);
    const isPack = declarator.some(({ text }) => text === "...");
    return (declarator.length > 1 && !isPack && declaredName(declarator)?.text) || "";
  });
}
