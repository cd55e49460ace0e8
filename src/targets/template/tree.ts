/** Checks a syntax tree. nunjucks pastes names into JavaScript unquoted, so each must be only a name. */
import type { Node } from "nunjucks/src/parser.js";
import type { SourceText } from "../../diagnostics/position.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { Mistake, positionOf } from "./mistake.ts";

export interface Vocabulary {
  readonly filters: readonly string[];
  readonly tests: readonly string[];
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "typename" in value;
}

/** The nodes in one field. */
export function nodesIn(field: unknown): Node[] {
  return [field].flat().filter(isNode);
}

/** The same, with the items in place of each list of one of these types. */
function itemsIn(field: unknown, ...lists: string[]): Node[] {
  const [list, ...inner] = lists;
  return nodesIn(field)
    .flatMap((node) => (node.typename === list ? nodesIn(node["children"]) : node))
    .flatMap((node) => (inner.length > 0 ? itemsIn(node, ...inner) : node));
}

/**
 * nunjucks keeps variables in plain objects, where `constructor` would be JavaScript's own. So such
 * a variable goes by a name that no template can write.
 */
export function variableName(name: string): string {
  return name in Object.prototype ? `${name}$` : name;
}

/** The fields that give a variable, a macro or a block its name. */
const naming = /^(For\.name|Set\.targets|(Macro|Block)\.name|Import\.target)$/;
const listing = /^((Macro|Caller)\.args|FromImport\.names)$/;

/** Returns the names that the template sets. Throws a Mistake. */
export function checkTree(root: Node, source: SourceText, vocabulary: Vocabulary): string[] {
  const bound: string[] = [];
  const seen = new Set<Node>();
  const fail = (node: Node, message: string, hint?: string): never => {
    throw new Mistake(message, positionOf(source, node), hint);
  };
  const nameOf = (node: Node): string => {
    const { typename, value } = node;
    if (typename !== "Symbol" || typeof value !== "string") return fail(node, "expected a name");
    return /^[\p{L}_][\p{L}\d_]*$/u.test(value) ? value : fail(node, `\`${value}\` is not a name`);
  };
  const rename = (node: Node): string => {
    if (!seen.has(node)) node["value"] = variableName(nameOf(node));
    seen.add(node);
    return String(node["value"]);
  };
  const checkKnown = (what: string, node: Node, known: readonly string[]): void => {
    const name = node.typename === "Literal" ? String(node["value"]) : nameOf(node);
    if (!known.includes(name))
      fail(node, `there is no ${what} \`${name}\``, didYouMean(name, known));
    seen.add(node);
  };
  const bind = (node: Node, isImport: boolean): void => {
    const [key, value] = node.typename === "Pair" ? [node["key"], node["value"]] : [node];
    bound.push(...nodesIn(isImport ? [key, value] : key).map(rename));
  };

  const visit = (node: Node): void => {
    if (seen.has(node)) return;
    const { typename: type } = node;
    const children = nodesIn(node["children"]);
    if (type.includes("Async")) fail(node, "templates have no asynchronous tags");
    if (type === "Group" && children.length === 0) fail(node, "these parentheses are empty");
    if (type === "LookupVal" && !node["val"]) fail(node, "these brackets are empty");
    if (type === "Symbol") rename(node);
    if (type === "Filter")
      for (const name of nodesIn(node["name"])) checkKnown("filter", name, vocabulary.filters);
    if (type === "Is")
      for (const test of nodesIn(node["right"]))
        checkKnown("test", nodesIn(test["name"])[0] ?? test, vocabulary.tests);
    for (const key of type === "Dict" ? children.flatMap((pair) => nodesIn(pair["key"])) : []) {
      if (key["value"] === "__proto__") fail(key, "`__proto__` cannot be a key");
      // A bare key becomes a quoted string, and is no variable.
      if (key.typename === "Symbol") seen.add(key);
    }
    if (type === "KeywordArgs") children.flatMap((pair) => nodesIn(pair["key"])).forEach(rename);
    for (const [field, value] of Object.entries(node)) {
      const place = `${type}.${field}`;
      if (naming.test(place))
        bound.push(...(type === "For" ? itemsIn(value, "Array") : nodesIn(value)).map(rename));
      if (listing.test(place))
        for (const item of itemsIn(value, "NodeList", "KeywordArgs"))
          bind(item, type === "FromImport");
      nodesIn(value).forEach(visit);
    }
  };
  visit(root);
  return bound;
}
