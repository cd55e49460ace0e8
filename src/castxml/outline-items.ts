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
    if (template && name && !declaresClass)
      addItem(
        scope,
        "other-template",
        name.text,
        name,
        access,
        template,
        [],
        joinTokens(beforeDefault(head)),
      );
    return;
  }
  const { name, nameToken, parameters } = callee;
  const moves =
    (name === scope.name || name === "operator=") &&
    parameters.some(({ text }) => text === scope.name) &&
    splitAtCommas(parameters).length === 1;
  const isTemplate = template !== undefined || parameters.some(({ text }) => text === "auto");
  if (
    callee.qualified ||
    callee.deleted ||
    !(isTemplate || (usesRvalueReference(callee) && !moves))
  )
    return;
  const what = isTemplate ? "function-template" : "rvalue-function";
  addItem(
    scope,
    what,
    name,
    nameToken,
    access,
    template,
    parameters,
    `${name}(${joinTokens(parameters)})`,
    declarationOf(head, callee),
  );
}

export function addItem(
  scope: OutlineScope,
  what: OutlineItem["what"],
  name: string,
  { file, line }: Location,
  access: Access,
  template: readonly Token[] | undefined,
  parameters: readonly Token[],
  declarator: string,
  declaration = declarator,
): void {
  const templateHead = joinTokens(template ?? []);
  const identity = splitAtCommas(parameters)
    .map((tokens) => withoutName(beforeDefault(tokens)))
    .join();
  const earlier =
    scope.kind === "namespace" &&
    scope.items.find((item) => item.name === name && item.identity === identity);
  if (earlier) {
    earlier.places.push({ file, line });
    return;
  }
  scope.items.push({
    what,
    name,
    access,
    location: { file, line },
    places: [{ file, line }],
    templateHead,
    templateParameters: parameterNames(template ?? []),
    parameters: joinTokens(parameters),
    signature: template ? `template <${templateHead}> ${declarator}` : declarator,
    declaration,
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
