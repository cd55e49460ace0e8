/**
 * Compiles a template with nunjucks, into code that tells its runtime where it stands. nunjucks alone
 * blames the caller's file for a mistake in a macro, and knows no line for one in a filter.
 */
import { compileFunction } from "node:vm";
import compiler from "nunjucks/src/compiler.js";
import type { Code } from "nunjucks/src/environment.js";
import type { Node } from "nunjucks/src/parser.js";
import transformer from "nunjucks/src/transformer.js";
import { messageOf, type Position } from "../../diagnostics/diagnostic.ts";
import type { SourceText } from "../../diagnostics/position.ts";
import { Mistake, positionOf } from "./mistake.ts";
import { parse } from "./parse.ts";
import { checkTree, nodesIn, type Vocabulary } from "./tree.ts";

export interface Place {
  readonly position: Position;
  /** How a message names what stands there. */
  readonly subject: string;
  /** The name of its template, from which a relative name starts. */
  readonly template: string;
}

/** What all the compiled templates of a run have in common. */
export interface Program extends Vocabulary {
  /** Their code refers to these by index. */
  readonly places: Place[];
  /** The variables that any of them sets, since an included one sees those of its includer. */
  readonly variables: Set<string>;
}

/** The methods of the runtime that compiled code passes a value through. */
type Check = "at" | "printed" | "present" | "optional" | "template" | "optionalTemplate";

const statements = /^(For|If|Switch|Set|Block|Super|Include|Import|FromImport|Extends)$/;
const fallible = /^(Filter|FunCall|In|Is|Symbol)$/;

/** Throws a Mistake. */
export function compile(source: SourceText, template: string, program: Program): Code {
  const root = parse(source);
  for (const name of checkTree(root, source, program)) program.variables.add(name);
  const checks = new Map<Node, Check>();
  const loops = new Map<Node, Node>();
  const blocks = new Set<unknown>();
  let current = root;
  const placeOf = (node: Node): number => {
    const position = positionOf(source, nodesIn(node["blockName"])[0] ?? node);
    return program.places.push({ position, subject: subjectOf(node), template }) - 1;
  };

  class Compiler extends compiler.Compiler {
    override compile(node: Node, frame?: unknown): void {
      if (node.lineno) current = node;
      for (const [child, check] of checksBelow(node)) checks.set(child, check);
      if (node.typename === "For") for (const body of nodesIn(node["body"])) loops.set(body, node);
      if (node.typename === "Block") checkBlock(node);

      const check = checks.get(node) ?? (fallible.test(node.typename) ? "at" : undefined);
      if (statements.test(node.typename)) this._emit(`runtime.reach(${placeOf(node)});`);
      if (check) this._emit(`runtime.${check}(${placeOf(node)}, () => (`);
      super.compile(node, frame);
      if (check) this._emit("))");
      // The next item is unpacked at the loop's head.
      const loop = loops.get(node);
      if (loop) this._emit(`runtime.reach(${placeOf(loop)});`);
    }

    /** nunjucks would paste the name into a string without escaping it. */
    override _getNodeName(): string {
      return "";
    }
  }
  const checkBlock = (node: Node): void => {
    const name = subjectOf(node);
    if (!blocks.has(node) && blocks.has(name))
      throw new Mistake(`${name} is defined twice`, positionOf(source, node));
    blocks.add(node).add(name);
  };

  try {
    const writer = new Compiler(template, false);
    writer.compile(transformer.transform(root));
    const code: unknown = Reflect.apply(compileFunction(writer.getCode()), undefined, []);
    if (isCode(code)) return code;
  } catch (error) {
    if (error instanceof Mistake) throw error;
    throw new Mistake(messageOf(error).replace(/^\w+: /, ""), positionOf(source, current));
  }
  throw new Error(`nunjucks made no code of ${source.file}`);
}

function isCode(value: unknown): value is Code {
  return typeof value === "object" && value !== null && "root" in value;
}

function checksBelow(node: Node): [Node, Check][] {
  const each = (field: unknown, check: Check, types = /./): [Node, Check][] =>
    nodesIn(field)
      .filter(({ typename }) => types.test(typename))
      .map((child) => [child, check]);
  switch (node.typename) {
    case "Output":
      return each(node["children"], "printed", /^(?!TemplateData$)/);
    case "Add":
    case "Concat":
      // JavaScript would spell out "undefined".
      return each([node["left"], node["right"]], "present", /^(Symbol|LookupVal)$/);
    case "Is":
      return each(node["left"], "optional", /^Symbol$/);
    case "Filter": {
      const [first] = nodesIn(nodesIn(node["args"])[0]?.["children"]);
      return /^d(efault)?$/.test(textOf(node["name"])) ? each(first, "optional", /^Symbol$/) : [];
    }
    default:
      return each(node["template"], node["ignoreMissing"] ? "optionalTemplate" : "template");
  }
}

/** A chain of names as it was written, or else nothing. */
function textOf(field: unknown): string {
  const [node] = nodesIn(field);
  if (node?.typename === "Symbol") return String(node["value"]).replace(/\$$/, "");
  if (node?.typename !== "LookupVal") return "";
  const [target, [key]] = [textOf(node["target"]), nodesIn(node["val"])];
  return target && key?.typename === "Literal" ? `${target}.${String(key["value"])}` : "";
}

function subjectOf(node: Node): string {
  if (node.typename === "Filter") return `the filter \`${textOf(node["name"])}\``;
  if (node.typename === "Block") return `the block \`${textOf(node["name"])}\``;
  const text = textOf(node.typename === "FunCall" ? node["name"] : node);
  return text ? `\`${text}\`` : "this";
}
