/** The C++ that makes CastXML show what it otherwise would not. */
import type { Request } from "../model/model.ts";
import { takesOwnInstance } from "../model/tokens.ts";
import { parseSignature } from "../spec/rules/signature.ts";
import { marker } from "../toolchain/messages.ts";
import { followNamespaces, type Outline, type OutlineItem, type OutlineScope } from "./outline.ts";
import type { TemplateParameter } from "./template-heads.ts";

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
  readonly parameters?: readonly TemplateParameter[];
}

const helpers = `namespace ${requestNamespace} {
template <class T> T&& value();
template <class T> T decayed(T);
template <class T> struct autobind_bare { using type = T; };
template <long long> struct autobind_number;
template <class A, class B> struct autobind_same { static constexpr bool value = __is_same(A, B); };
template <class T> auto element(int) -> decltype(*value<T&>().begin());
template <class T> auto element(long) -> decltype(*begin(value<T&>()));
template <class T> void element(...);
template <class T> auto look_into(int) -> decltype(T::autobind_absent);
template <class T> void look_into(...);
}`;

/** Rules may name these. The parser sees the binding library only if the headers include it. */
const pythonTypes = `#if defined(PYBIND11_VERSION_MAJOR)
#include <pybind11/numpy.h>
namespace autobind { namespace py = ::pybind11; }
#else
namespace autobind::py {
class args; class kwargs; class handle; class object; class function; class iterable; class sequence;
class buffer; class bytes; class str; class list; class tuple; class dict; class set; class slice;
class bool_; class int_; class float_; class iterator; class memoryview;
struct array { enum { c_style = 1, f_style = 2, forcecast = 16 }; };
template <class T, int = array::forcecast> class array_t;
}
namespace ${requestNamespace} { namespace pybind11 = ::autobind::py; }
#endif
#if !defined(NB_VERSION_MAJOR)
namespace ${requestNamespace} { namespace nanobind = ::autobind::py; }
#endif
namespace ${requestNamespace} { namespace py = ::autobind::py; }`;

export function piecesFor(requests: readonly Request[], outline: Outline): Piece[] {
  return requests
    .flatMap((request) => bodiesOf(request, outline).map((piece) => ({ ...piece, request })))
    .map((piece, index) => ({ ...piece, name: `${requestNamespace}_${index}` }));
}

function defined(type: string): string {
  return `using type = ${type}; enum : decltype(sizeof 0) { size = sizeof(type) };`;
}

function value(type: string): string {
  return `::${requestNamespace}::value<${type}>()`;
}

function bodiesOf(request: Request, outline: Outline): Omit<Piece, "request" | "name">[] {
  switch (request.kind) {
    case "definition": {
      // CastXML dumps no members through `typedef struct x x`, whose sugar a template strips.
      const bare = `using bare = ::${requestNamespace}::autobind_bare<type>::type;`;
      return [{ path: [], body: `${defined(request.type)} ${bare}` }];
    }
    case "meaning":
      return [{ path: [], body: `using type = ${request.type};` }];
    case "arguments": {
      const heads = outline.computedDefaults.get(request.name.replace(/.*::/s, "")) ?? [];
      return heads.map((parameters) => ({
        path: [],
        parameters,
        body: allArguments(request.name, request.type, parameters),
      }));
    }
    case "enumerators":
      return [
        {
          path: [],
          body: `using type = decltype(::${requestNamespace}::look_into<${request.type}>(0));`,
        },
      ];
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
    case "function-instance":
      return instancesOf(request, outline);
  }
}

/** A class template with the same parameters instantiates one overload's signature alone. */
function instancesOf(
  request: Request & { kind: "class-instance" | "function-instance" },
  outline: Outline,
): Omit<Piece, "request" | "name">[] {
  const { path, scope, rest } = namespaceOf(request.name, outline);
  const list = ` <${request.arguments.join(", ")} >`;
  const isWanted = ({ what, name, declaration, templateParameters }: OutlineItem): boolean =>
    what === "function-template" &&
    name === rest &&
    (request.type === undefined ||
      (templateParameters.length === request.arguments.length &&
        takesOwnInstance({ name, declaration }, request.type, templateParameters)));
  return scope.items.filter(isWanted).map((template) => {
    const head = `template <${template.templateHead}> struct instance { static void parameters(${template.parameters});`;
    // A call tries every overload with these arguments, and another class's may not survive them.
    const written =
      request.type && parseSignature(template.declaration.replace(/\*(?=\w+\()/, "* "))?.result;
    const body = written
      ? [
          `${head} using result = ${written}; };`,
          defined(`instance${list}`),
          "using result = type::result;",
        ]
      : [
          `${head} };`,
          defined(`instance${list}`),
          `template <class... P> auto call(void (*)(P...)) -> decltype(::${request.name}${list}(${value("P")}...));`,
          "using result = decltype(call(&type::parameters));",
        ];
    return { path, template, body: body.join("\n") };
  });
}

function namespaceOf(
  name: string,
  outline: Outline,
): { path: readonly string[]; scope: OutlineScope; rest: string } {
  const parts = name.split("::");
  const { path, scope, rest } = followNamespaces(outline, parts.slice(0, -1));
  return { path, scope, rest: [...rest, ...parts.slice(-1)].join("::") };
}

/**
 * A template without defaults is printed with all of its arguments. `same` has a flag for each
 * number of arguments that may be written, which says whether that many mean this instance.
 */
function allArguments(
  name: string,
  type: string,
  parameters: readonly TemplateParameter[],
): string {
  const names = parameters.map((_, index) => `A${index}`);
  const head = `template <${parameters.map(({ kind }, index) => `${kind} A${index}`).join(", ")}>`;
  const instance = (count?: number): string => `${name}<${names.slice(0, count).join(", ")}>`;
  const flags = parameters.map((parameter, count) =>
    parameter.default ? `autobind_same<${instance(count)}, ${instance()}>::value` : "false",
  );
  const object = `static_cast<${type}*>(nullptr)`;
  return `${head} struct all; ${head} all<${names.join(", ")}> expand(${instance()}*);
template <bool...> struct same; ${head} same<${flags.join(", ")}> compare(${instance()}*);
using type = decltype((expand)(${object})); using result = decltype((compare)(${object}));`;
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
  const namesPython = pieces.some(({ body }) => /\b(py|pybind11|nanobind)::/.test(body));
  return [helpers, ...(namesPython ? [pythonTypes] : []), ...spelled].join("\n");
}
