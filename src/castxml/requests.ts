/** The C++ that makes CastXML show what it otherwise would not. */
import type { Request } from "../model/declarations.ts";
import { marker } from "../toolchain/messages.ts";
import { innerNamespace, type Outline, type OutlineItem, type OutlineScope } from "./outline.ts";

export const requestNamespace = "autobind_request";

/** One piece of C++ that compiles or fails alone. A function template has one for each overload. */
export interface Piece {
  readonly request: Request;
  /** The namespace that holds the answer. */
  readonly name: string;
  /** The template's namespace, whose names its arguments may use. */
  readonly path: readonly string[];
  readonly body: string;
  readonly template?: OutlineItem;
}

const helpers = `namespace ${requestNamespace} {
template <class T> T&& value();
template <class T> T decayed(T);
template <class T> auto element(int) -> decltype(*value<T&>().begin());
template <class T> void element(...);
}`;

/** Rules may name these, and the parser never sees the binding library. */
const pythonTypes = `namespace autobind::py {
class args; class kwargs; class handle; class object; class function; class iterable; class sequence;
class buffer; class bytes; class str; class list; class tuple; class dict; class set; class slice;
}
namespace ${requestNamespace} { namespace py = ::autobind::py; }`;

export function piecesFor(requests: readonly Request[], outline: Outline): Piece[] {
  return requests
    .flatMap((request) => bodiesOf(request, outline).map((piece) => ({ ...piece, request })))
    .map((piece, index) => ({ ...piece, name: `${requestNamespace}_${index}` }));
}

function bodiesOf(request: Request, outline: Outline): Pick<Piece, "path" | "body" | "template">[] {
  const defined = (type: string): string =>
    `using type = ${type}; enum : decltype(sizeof 0) { size = sizeof(type) };`;
  const value = (type: string): string => `::${requestNamespace}::value<${type}>()`;
  switch (request.kind) {
    case "definition":
      return [{ path: [], body: defined(request.type) }];
    case "meaning":
      return [{ path: [], body: `using type = ${request.type};` }];
    case "element":
      return [
        {
          path: [],
          body: `using type = decltype(::${requestNamespace}::element<${request.type}>(0));`,
        },
      ];
    case "deduction": {
      const call = `${value(request.type)}.${request.method}(${request.arguments.map(value).join(", ")})`;
      return [{ path: [], body: `using type = decltype(${call});` }];
    }
    case "class-instance":
      return [
        {
          path: namespaceOf(request.name, outline).path,
          body: defined(`::${request.name}<${request.arguments.join(", ")} >`),
        },
      ];
    case "function-instance": {
      // A class template with the same parameters instantiates one overload's signature alone.
      const { path, scope, rest } = namespaceOf(request.name, outline);
      const list = ` <${request.arguments.join(", ")} >`;
      return scope.items
        .filter(({ what, name }) => what === "function-template" && name === rest)
        .map((template) => ({
          path,
          template,
          body: [
            `template <${template.templateHead}> struct instance { static void parameters(${template.parameters}); };`,
            defined(`instance${list}`),
            `template <class... P> auto call(void (*)(P...)) -> decltype(::${request.name}${list}(${value("P")}...));`,
            "using result = decltype(call(&type::parameters));",
          ].join("\n"),
        }));
    }
  }
}

function namespaceOf(
  name: string,
  outline: Outline,
): { path: string[]; scope: OutlineScope; rest: string } {
  const parts = name.split("::");
  const path: string[] = [];
  let scope = outline.global;
  for (; parts.length > 1; parts.shift()) {
    const [part = ""] = parts;
    const inner = innerNamespace(scope, part);
    if (!inner && !outline.inlineNamespaces.has(part)) break;
    if (inner) path.push(part);
    scope = inner ?? scope;
  }
  return { path, scope, rest: parts.join("::") };
}

export function spellPieces(pieces: readonly Piece[]): string {
  const spelled = pieces.map((piece, index) => {
    // Reopening `a::b` by name is wrong if an inline namespace stands between, so it is imported.
    const imports = piece.path.map(
      (_, depth) => `using namespace ::${piece.path.slice(0, depth + 1).join("::")};`,
    );
    return [
      marker(index),
      `namespace ${requestNamespace} { namespace ${piece.name} {`,
      ...imports,
      piece.body,
      "} }",
    ].join("\n");
  });
  const namesPython = pieces.some(({ body }) => /\bpy::/.test(body));
  return [helpers, ...(namesPython ? [pythonTypes] : []), ...spelled].join("\n");
}
