/** Spells a plan's types as Python annotations. */
import type { Shape } from "../../../api/api-types.ts";
import type { ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import {
  classOf,
  isCharacter,
  isFloating,
  isNamed,
  isStandardByte,
  unqualified,
  voidType,
  withoutReference,
} from "../../../model/types.ts";
import { PlanIndex } from "./plan-index.ts";

/** Python takes more than it gives: any sequence goes in, and a list comes out. */
export type Flow = "in" | "out";

/** How names are written where the annotation stands. */
export interface Namer {
  /** A dotted name such as `collections.abc.Sequence`, or a built-in's. */
  readonly standard: (name: string) => string;
  readonly bound: (decl: ClassDecl | EnumDecl) => string;
  /** A type that the user wrote. */
  readonly written: (text: string) => string;
}

const pythonKinds: Record<string, string> = {
  bytes: "bytes",
  bytearray: "bytearray",
  callable: "collections.abc.Callable[..., typing.Any]",
  iterator: "collections.abc.Iterator[typing.Any]",
  str: "str",
  slice: "slice",
  memoryview: "memoryview",
  int_: "int",
  float_: "float",
  bool_: "bool",
  list: "list[typing.Any]",
  tuple: "tuple[typing.Any, ...]",
  set: "set[typing.Any]",
  dict: "dict[typing.Any, typing.Any]",
  function: "collections.abc.Callable[..., typing.Any]",
  buffer: "typing_extensions.Buffer",
  iterable: "collections.abc.Iterable[typing.Any]",
  sequence: "collections.abc.Sequence[typing.Any]",
};

const numpyScalars: Record<string, string> = {
  bool: "bool_",
  float: "float32",
  double: "float64",
  "long double": "longdouble",
  "signed char": "int8",
  "unsigned char": "uint8",
  short: "int16",
  "unsigned short": "uint16",
  int: "int32",
  "unsigned int": "uint32",
  long: "int64",
  "unsigned long": "uint64",
  "long long": "int64",
  "unsigned long long": "uint64",
};

export function alternativesOf(type: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of type) {
    depth += character === "[" ? 1 : character === "]" ? -1 : 0;
    if (character === "|" && depth === 0) parts.push("");
    else parts.push(`${parts.pop() ?? ""}${character}`);
  }
  return parts.map((part) => part.trim());
}

export function union(...members: string[]): string {
  const all = members.flatMap((member) => alternativesOf(member));
  const unique = [...new Set(all)];
  return [
    ...unique.filter((member) => member !== "None"),
    ...unique.filter((member) => member === "None"),
  ].join(" | ");
}

export class PythonTypes {
  private readonly open = new Set<ClassDecl>();

  constructor(
    private readonly plan: PlanIndex,
    readonly namer: Namer,
  ) {}

  /** Writes each dotted or built-in name in a template as the namer has it. */
  standard(template: string): string {
    return template.replace(/[A-Za-z_][\w.]*/g, (name) => this.namer.standard(name));
  }

  of(type: Type, flow: Flow, mayBeNone = true): string {
    if (type.kind === "void") return "None";
    const shape = this.plan.shapeOf(type);
    if (!shape) return this.standard("typing.Any");
    const value = withoutReference(type);
    const isNullable =
      value.kind === "pointer" ||
      (["pointer", "unique", "shared", "callback"].includes(shape.kind) &&
        classOf(type)?.template?.name !== "reference_wrapper");
    const spelled = this.ofShape(shape, value, flow);
    return isNullable && mayBeNone ? union(spelled, "None") : spelled;
  }

  /** What becomes an object of this class by an implicit conversion. */
  convertibleTo(decl: ClassDecl): string[] {
    const converted = (this.plan.classOf(decl)?.callables ?? [])
      .filter(({ policy }) => policy.convertsImplicitly)
      .flatMap(({ parameters }) => parameters.slice(0, 1))
      .map(({ type }) => this.of(type, "in", false));
    return [...converted, ...this.tuplesFor(decl)];
  }

  /** The tuple that stands for an aggregate, if one does. */
  private tuplesFor(decl: ClassDecl | undefined): string[] {
    const items = decl && this.plan.classOf(decl)?.record?.items;
    // An aggregate may have a vector of its own kind.
    if (!decl || !items || this.open.has(decl)) return [];
    this.open.add(decl);
    const parts = items.map(({ type }) =>
      union(this.of(type, "in"), ...this.tuplesFor(classOf(type))),
    );
    this.open.delete(decl);
    return [
      this.generic(
        "tuple",
        ...parts.map((part) => (part.length > 200 ? this.standard("typing.Any") : part)),
      ),
    ];
  }

  private generic(name: string, ...parts: string[]): string {
    return `${this.standard(name)}[${parts.join(", ")}]`;
  }

  private ofShape(shape: Shape, type: Type, flow: Flow): string {
    switch (shape.kind) {
      case "scalar":
        return this.standard(scalarName(shape.type));
      case "c-string":
      case "string":
        return this.standard("str");
      case "enum":
      case "object":
      case "pointer":
      case "unique":
      case "shared":
        return this.namer.bound(shape.decl);
      case "container":
        return this.ofContainer(shape, flow);
      case "callback":
        return this.ofCallback(shape, flow);
      case "matrix":
        return this.ofMatrix(shape, type, flow);
      case "buffer":
        return this.ofBuffer(shape.element);
      case "stream":
        return this.standard("typing.IO[typing.Any]");
      case "native":
        if (/^(array|array_t|ndarray)$/.test(shape.name))
          return this.ofArray(shape.name, type, flow);
        return this.standard(pythonKinds[shape.name] ?? "typing.Any");
      case "custom": {
        const { choices, through } = shape.conversion;
        const stubType = choices.stub_type?.value;
        if (stubType) return this.namer.written(stubType);
        return through
          ? this.of(unqualified(withoutReference(through)), flow)
          : this.standard("typing.Any");
      }
      case "none":
        return "None";
      case "complex":
        return this.standard("complex");
      case "time":
        return this.standard(timeName(type, flow));
      case "path":
        return this.standard(flow === "in" ? "str | os.PathLike[str]" : "pathlib.Path");
    }
  }

  private ofMatrix({ scalar, view }: Shape & { kind: "matrix" }, type: Type, flow: Flow): string {
    const isWritableView =
      view !== undefined && classOf(type)?.template?.arguments[0]?.const !== true;
    if (flow === "in" && !isWritableView) return this.standard("numpy.typing.ArrayLike");
    return this.standard(`numpy.typing.NDArray[numpy.${numpyName(scalar)}]`);
  }

  private ofArray(name: string, type: Type, flow: Flow): string {
    if (flow === "in" && name === "array_t") return this.standard("numpy.typing.ArrayLike");
    const [scalar] = name === "array_t" ? (classOf(type)?.template?.arguments ?? []) : [];
    const element = scalar?.kind === "fundamental" ? `numpy.${numpyName(scalar)}` : "typing.Any";
    return this.standard(`numpy.typing.NDArray[${element}]`);
  }

  /** What C++ only reads may also be given as text or as a list. */
  private ofBuffer(element: Type): string {
    const buffer = this.standard("typing_extensions.Buffer");
    if (!element.const || element.kind !== "fundamental") return buffer;
    if (isCharacter(element)) return union(buffer, this.standard("str"));
    return union(
      buffer,
      this.generic("collections.abc.Sequence", this.standard(scalarName(element))),
    );
  }

  private ofContainer(
    { family, type, elements }: Shape & { kind: "container" },
    flow: Flow,
  ): string {
    const written = classOf(type)?.template?.arguments.slice(0, elements.length) ?? [];
    // Where None stands among pointers that C++ hands out, it would be a surprise in C++ too.
    const parts = written.map((element) =>
      union(
        this.of(element, flow, flow === "in"),
        ...(flow === "in" ? this.tuplesFor(classOf(element)) : []),
      ),
    );
    const isGiven = flow === "in";
    const [first = voidType] = written;
    const isContiguous = /^(vector|array)$/.test(classOf(type)?.template?.name ?? "");
    if (isContiguous && isStandardByte(first))
      return this.standard(
        isGiven ? "typing_extensions.Buffer | collections.abc.Sequence[int]" : "bytes",
      );
    if (isGiven && isNamed(first, "char") && classOf(type)?.template?.name === "vector")
      return this.standard("typing_extensions.Buffer | collections.abc.Sequence[str]");
    if (isGiven && family === "sequence" && this.tuplesFor(classOf(first)).length > 0)
      return union(
        this.generic("collections.abc.Sequence", ...parts),
        this.standard("typing_extensions.Buffer"),
      );
    switch (family) {
      case "sequence":
      case "array":
        return this.generic(isGiven ? "collections.abc.Sequence" : "list", ...parts);
      case "set":
        return this.generic(isGiven ? "collections.abc.Set" : "set", ...parts);
      case "map":
        return this.generic(isGiven ? "collections.abc.Mapping" : "dict", ...parts);
      case "tuple":
        return this.generic(
          "tuple",
          ...(parts.length > 0 ? written.map((element) => this.of(element, flow)) : ["()"]),
        );
      case "optional":
        return union(...parts, "None");
      case "variant":
        return union(...parts);
    }
  }

  /** It returns the new values of its in/out arguments, as a call does. */
  private ofCallback({ parameters, result }: Shape & { kind: "callback" }, flow: Flow): string {
    const back = flow === "in" ? "out" : "in";
    const isInOut = (type: Type): boolean => {
      const kind = this.plan.shapeOf(type)?.kind;
      return (
        "to" in type &&
        !type.to.const &&
        !(type.kind === "reference" && type.rvalue) &&
        kind !== "object" &&
        kind !== "pointer"
      );
    };
    const values = [
      ...(result.kind === "void" ? [] : [result]),
      ...parameters.filter(isInOut).map((type) => ("to" in type ? type.to : type)),
    ];
    const returned = values.map((type) => this.of(type, flow));
    const given = parameters.map((type) => this.of(type, back));
    const ignored = flow === "in" ? this.standard("object") : "None";
    return this.generic(
      "collections.abc.Callable",
      `[${given.join(", ")}]`,
      this.together(returned) ?? ignored,
    );
  }

  /** One value alone, or several as a tuple. */
  together(values: readonly string[]): string | undefined {
    return values.length > 1 ? this.generic("tuple", ...values) : values[0];
  }
}

function scalarName(type: Type): string {
  if (isNamed(type, "bool")) return "bool";
  if (isCharacter(type)) return "str";
  return isFloating(type) ? "float" : "int";
}

function numpyName(scalar: Type): string {
  if (scalar.kind === "fundamental") return numpyScalars[scalar.name] ?? "generic";
  return classOf(scalar)?.name === "complex<float>" ? "complex64" : "complex128";
}

function timeName(type: Type, flow: Flow): string {
  const isMoment = /^time_point<[^,]*system_clock/.test(classOf(type)?.name ?? "");
  if (isMoment) return "datetime.datetime";
  return flow === "in" ? "datetime.timedelta | float" : "datetime.timedelta";
}
