/** The methods that each kind of standard container has. */
import { can } from "../../../api/abilities.ts";
import { keptByObject, type Effect } from "../../../api/lifetimes.ts";
import { isObject } from "../../../api/lookup.ts";
import { contains } from "../../../api/shapes.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import {
  call,
  operation,
  self,
  text,
  type Expression,
  type Variable,
} from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { indexType, sizeType } from "../../../model/standard-types.ts";
import {
  fundamental,
  pointerTo,
  referenceTo,
  typeOf,
  unqualified,
  voidType,
  withConst,
} from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { makeParameter } from "../calls/parameters.ts";
import { syntheticFunction, type Recipe } from "../calls/synthetic-functions.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { isText, listOf } from "../values/arrays.ts";
import { inputOf } from "../values/passing.ts";
import { shapeOf, unsupported } from "../values/shapes.ts";
import { helperType, pythonType } from "../values/standard-types.ts";

const held = operation("*", self);
const index = { name: "index", type: indexType };
const bool = fundamental("bool");
const stores: Effect = { kind: "assigns" };

export class ContainerMethods {
  readonly all: Callable[] = [];
  private readonly type: Type;

  constructor(
    private readonly context: Context,
    private readonly decl: ClassDecl,
  ) {
    this.type = typeOf(decl);
  }

  /** A method that cannot be planned for these elements is left out. */
  private addMethod(
    recipe: Pick<Recipe, "name" | "parameters" | "result" | "body" | "effect">,
  ): void {
    const opaque = helperType("Opaque", this.type);
    const method = syntheticFunction(this.context, {
      ...recipe,
      role: "method",
      self: opaque,
      isProven: true,
    });
    if (isKept(method)) this.all.push(method);
  }

  /** A method under each of the `names`, which calls a function of include/autobind. */
  private add(
    names: string,
    helper: string,
    parameters: readonly Variable[] = [],
    result = voidType,
    effect?: Effect,
  ): void {
    const body = (...operands: Expression[]): Expression =>
      call(`autobind::containers::${helper}`, held, ...operands);
    for (const name of names.split(" ")) this.addMethod({ name, parameters, result, body, effect });
  }

  private construct(parameter?: Variable, passed?: Expression, converts = false): void {
    const passing = parameter && inputOf(this.context, parameter.type);
    if (passing instanceof Skip) return;
    const parameters =
      parameter && passing ? [makeParameter(parameter.name, parameter.type, passing)] : [];
    const effect: Effect = converts ? stores : { kind: "copies", owner: this.decl };
    this.all.push({
      name: "__init__",
      role: "constructor",
      parameters,
      result: voidType,
      target: {
        kind: "constructor",
        owner: this.decl,
        arguments: passed ? [passed] : [],
        direct: false,
        isProtected: false,
      },
      policy: { ...keptByObject(effect, parameters), convertsImplicitly: converts },
    });
  }

  addCommon(isResizable: boolean): void {
    const { context, type } = this;
    if (can(context, "default-construct", type)) this.construct();
    if (can(context, "copy", type))
      this.construct(
        { name: "other", type: helperType("Opaque", type) },
        operation("*", text("other")),
      );
    this.construct(
      { name: "items", type: helperType("Elements", type) },
      call(`static_cast<${spellType(type)}&&>`, text("items")),
      true,
    );
    this.add("__len__", "size", [], sizeType);
    if (isResizable) this.add("clear", "clear");
  }

  /** How an element is passed in, if it can be stored. */
  private given(name: string, element: Type): Variable[] | undefined {
    const { context } = this;
    const shape = shapeOf(context, element);
    if (
      !isKept(shape) ||
      contains(
        shape,
        (inner) => inner.kind === "c-string" || (inner.kind === "string" && inner.view),
      )
    )
      return undefined;
    const isMoved = contains(shape, ({ kind }) => kind === "unique");
    if (element.kind === "class" && !isMoved && !can(context, "copy", element)) return undefined;
    return [
      {
        name,
        type:
          element.kind === "class" && !isMoved
            ? referenceTo(withConst(element))
            : unqualified(element),
      },
    ];
  }

  private shown(element: Type): Type {
    return element.kind === "class" ? referenceTo(element) : unqualified(element);
  }

  private isAssignable(element: Type): boolean {
    return element.kind !== "class" || can(this.context, "move-assign", element);
  }

  addSequence(kind: string, element: Type, hasBuffer: boolean): void {
    const value = this.given("value", element);
    const [isResizable, isAssignable] = [kind !== "array", this.isAssignable(element)];
    const isMovable = element.kind !== "class" || can(this.context, "move", element);
    this.add("__getitem__", "at", [index], this.shown(element));
    const slice = { name: "index", type: pythonType("slice") };
    const isCopyable = element.kind !== "class" || can(this.context, "copy", element);
    if (isCopyable && !isText(element)) this.add("__getitem__", "slice", [slice], listOf(element));
    if (value && isCopyable && (element.kind !== "class" || can(this.context, "assign", element)))
      this.add(
        "__setitem__",
        "replace_slice",
        [slice, { name: "value", type: referenceTo(withConst(listOf(element))) }],
        voidType,
        stores,
      );
    // Indexing a list walks it, so iterating takes all its elements at once.
    if (kind === "list" && isObject(this.context.api.types, element))
      this.add("_all", "addresses", [], listOf(pointerTo(element)));
    else if (kind === "list" && isCopyable && !isText(element))
      this.add("_all", "copies", [], listOf(element));
    if (value && isAssignable)
      this.add("__setitem__", "replace", [index, ...value], voidType, stores);
    if (hasBuffer) {
      for (const name of ["data", "constData"]) {
        const view = call("autobind::containers::view", held, text(String(name === "constData")));
        this.addMethod({ name, result: pythonType("memoryview"), body: () => view });
      }
    }
    if (!isResizable) return;
    const hasFront = kind !== "vector";
    if (value) this.add("push_back append", "push_back", value, voidType, stores);
    if (value && hasFront) this.add("push_front prepend", "push_front", value, voidType, stores);
    this.add("pop_back removeLast", "pop_back");
    if (hasFront) this.add("pop_front removeFirst", "pop_front");
    if (kind === "vector" && isMovable)
      this.add("reserve", "reserve", [{ name: "size", type: sizeType }]);
    if (kind === "vector") this.add("capacity", "capacity", [], sizeType);
    if (!isAssignable) return;
    this.add("__delitem__", "erase_at", [index]);
    this.add("__delitem__", "erase_slice", [slice]);
    if (value) this.add("insert", "insert_at", [index, ...value], voidType, stores);
    if (isMovable) this.addWithLastByDefault("pop", "take_at", unqualified(element));
  }

  private addWithLastByDefault(name: string, helper: string, result: Type): void {
    const count = this.all.length;
    this.add(name, helper, [index], result);
    const made = this.all.splice(count).map((callable): Callable => ({
      ...callable,
      parameters: callable.parameters.map((parameter) => ({
        ...parameter,
        default: { kind: "constant", value: text("-1") },
      })),
    }));
    this.all.push(...made);
  }

  /** How a key is passed in, if it can travel both ways. */
  givenKey(type: Type): Variable[] | Skip {
    const key = this.given("key", type);
    return key && (type.kind !== "class" || can(this.context, "copy", type))
      ? key
      : unsupported(type, "cannot be a key, since Python needs copies that own their data");
  }

  addKeyed(keyType: Type, key: readonly Variable[], mapped: Type | undefined): void {
    this.add("_has", "contains", key, bool);
    this.add("_keys", "keys", [], listOf(keyType));
    if (!mapped) {
      this.add("add", "insert", key, voidType, stores);
      this.add("discard", "discard", key);
      return;
    }
    const value = this.given("value", mapped);
    this.add("__getitem__", "find", key, this.shown(mapped));
    if (value && this.isAssignable(mapped))
      this.add("__setitem__", "assign", [...key, ...value], voidType, stores);
    this.add("__delitem__", "erase", key);
    if (mapped.kind !== "class" || can(this.context, "move", mapped))
      this.add("_take", "take", key, unqualified(mapped));
  }
}
