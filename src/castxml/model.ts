/** One dump, as a model. */
import type { FunctionDecl, Namespace, Type } from "../model/declarations.ts";
import { functionsOf, innerScope, membersNamed } from "../model/lookup.ts";
import { requestKey, type Model, type Reply } from "../model/model.ts";
import { spellType } from "../model/spell.ts";
import { classOf } from "../model/types.ts";
import { Documenter } from "./documenter.ts";
import type { Element } from "./elements.ts";
import { mergeOutline } from "./merge-outline.ts";
import type { Outline, OutlineScope } from "./outline.ts";
import { Records } from "./records.ts";
import { requestNamespace, type Piece } from "./requests.ts";
import { Table } from "./table.ts";
import type { TemplateParameter } from "./template-heads.ts";

export interface Dump {
  readonly elements: readonly Element[];
  /** The pieces that compiled. */
  readonly pieces: readonly Piece[];
  /** The compiler's reason for each request that did not, by its key. */
  readonly failures: ReadonlyMap<string, string>;
  /** The lines of the headers that the parser's `#if`s leave in. */
  readonly seenLines: ReadonlySet<string> | undefined;
}

export function modelOf(
  { elements, pieces, failures, seenLines }: Dump,
  outline: Outline,
  documenter: Documenter,
  { macros, specialisesHash }: Pick<Model, "macros" | "specialisesHash">,
): Model {
  const { comments } = documenter;
  const table = new Table(withQualifiedTemplates(elements, outline));
  const records = new Records(table, comments);
  records.fill();
  mergeOutline(outline, table, records.mangled, comments, seenLines);

  const { global } = table;
  const answers = table.namespaceIn(global, requestNamespace);
  global.namespaces.splice(global.namespaces.indexOf(answers), 1);
  documenter.fill(global, table.types);
  const replies = new Map<string, Reply>(
    [...failures].map(([key, message]) => [key, { kind: "error", message }]),
  );
  for (const piece of pieces) {
    const key = requestKey(piece.request);
    const earlier = replies.get(key);
    const reply = replyOf(piece, table.namespaceIn(answers, piece.name), global, documenter);
    if (earlier?.kind !== "functions") replies.set(key, reply);
    else if (reply.kind === "functions")
      replies.set(key, { ...reply, functions: [...earlier.functions, ...reply.functions] });
  }
  return {
    global,
    types: table.types,
    macros,
    docOfMacro: (macro) => documenter.ofMacro(macro),
    inlineNamespaces: outline.inlineNamespaces,
    specialisesHash,
    declaresPy: outline.declaresPy,
    words: outline.words,
    hasComputedDefault: (template) => outline.computedDefaults.has(template),
    replyTo: (request) => replies.get(requestKey(request)),
  };
}

/** clang 13 prints a template that is an argument as it was written, which may lack namespaces. */
function withQualifiedTemplates(elements: readonly Element[], outline: Outline): Element[] {
  const templatesIn = (scope: OutlineScope, path: readonly string[]): string[][] => [
    ...scope.items
      .filter(({ what }) => what === "class-template")
      .map(({ name }) => [...path, name]),
    ...scope.scopes.flatMap((inner) => templatesIn(inner, [...path, inner.name])),
  ];
  const paths = templatesIn(outline.global, []);
  const qualified = new Map(
    paths.flatMap((path) =>
      path.map((_, start) => [path.slice(start).join("::"), path.join("::")] as const),
    ),
  );
  for (const path of paths) qualified.delete(path.join("::"));
  for (const { tag, attributes } of elements) {
    if (/^(Class|Struct|Union|Enumeration|Typedef)$/.test(tag))
      qualified.delete(attributes["name"] ?? "");
  }
  return elements.map((element) => {
    const name = element.attributes["name"]?.replace(
      /(?<=<|, )[\w:]+(?=[,>])/g,
      (bare) => qualified.get(bare) ?? bare,
    );
    return name === element.attributes["name"]
      ? element
      : { ...element, attributes: { ...element.attributes, name } };
  });
}

function replyOf(
  { request, template, path, parameters }: Piece,
  answer: Namespace,
  global: Namespace,
  documenter: Documenter,
): Reply {
  const aliased = (name: string): Type | undefined =>
    membersNamed(answer, name).find((decl) => decl.kind === "alias")?.type;
  const [type, result] = [aliased("type"), aliased("result")];
  if (!type) return { kind: "error", message: "CastXML does not describe it" };
  if (parameters && result) return argumentsReply(type, result, parameters);
  if (!template || request.kind !== "function-instance") return { kind: "type", type };

  const helper = classOf(type);
  const model = helper && functionsOf(helper).find(({ name }) => name === "parameters");
  if (!model || !result)
    return { kind: "error", message: "CastXML before 0.6 cannot show rvalue-reference parameters" };
  const instance: FunctionDecl = {
    ...model,
    name: template.name,
    operator: /^operator(\W+)$/.exec(template.name)?.[1],
    parent: path.reduce<FunctionDecl["parent"]>(
      (scope, name) => innerScope(scope, name) ?? scope,
      global,
    ),
    role: "free",
    location: template.location,
    result,
    parameters: model.parameters.map((parameter) => ({
      ...parameter,
      default: parameter.default?.replace(
        new RegExp(`${requestNamespace}::\\w+::instance::`, "g"),
        "",
      ),
    })),
    template: { parameters: template.templateParameters, arguments: request.arguments },
  };
  const doc = documenter.comments.near(template.location, template.name) ?? documenter.of(instance);
  return { kind: "functions", functions: [{ ...instance, doc }] };
}

function argumentsReply(all: Type, same: Type, parameters: readonly TemplateParameter[]): Reply {
  const argumentsOf = (type: Type): readonly Type[] => classOf(type)?.template?.arguments ?? [];
  // Passed through `auto`, a value is printed with its type.
  const list = argumentsOf(all).map((type) =>
    type.kind === "opaque" ? { ...type, spelling: type.spelling.replace(/^\([\w ]+\)/, "") } : type,
  );
  const suffices = argumentsOf(same).findIndex((flag) => spellType(flag) === "true");
  const fewest = suffices < 0 ? list.length : suffices;
  const computed = parameters.findLastIndex((parameter) => parameter.default === "computed") + 1;
  return {
    kind: "arguments",
    long: list.slice(0, Math.max(fewest, computed)),
    short: list.slice(0, fewest),
  };
}
