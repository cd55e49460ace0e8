/** The C++ that compiles and links exactly if a question's answer is yes. */
import { anchoredIn } from "../model/anchor.ts";
import type { ClassDecl } from "../model/declarations.ts";
import { spellExpression, spellList } from "../model/expression.ts";
import { reservedWords } from "../model/reserved-words.ts";
import {
  spellAddressType,
  spellClass,
  spellOverride,
  spellQualifiers,
  spellType,
  spellVariables,
} from "../model/spell.ts";
import { typeOf } from "../model/types.ts";
import type { Ability, ProbedCall, Question } from "./questions.ts";

/** With the C headers that Python.h brings, whose names a header may clash with. */
export const preamble = `#include <math.h>
#include <string.h>
#include <unistd.h>
#include <functional>
#include <typeinfo>
#include <autobind/idioms.hpp>
template <class T> void autobind_delete(T* object) {
    if constexpr (std::is_destructible_v<T>) delete object;
}`;

/** The bindings see none of these macros either. */
export const postamble = reservedWords.map((word) => `#undef ${word}\n`).join("");

/** `Probed` is the type in question. */
const abilities: Record<Ability, string> = {
  bind: "const std::type_info& probe(Probed* object) { static_assert(sizeof *object); autobind_delete(object); return typeid(Probed); }",
  copy: "Probed* probe(const Probed& value, void (*take)(Probed)) { take(value); return new Probed(value); }",
  "copy-mutable": "Probed* probe(Probed& value) { return new Probed(value); }",
  "copy-bytes": "static_assert(std::is_trivially_copy_assignable_v<Probed>);",
  move: "Probed* probe(Probed& value, void (*take)(Probed)) { take(std::move(value)); return new Probed(std::move(value)); }",
  assign: "void probe(Probed& target, const Probed& value) { target = value; }",
  "move-assign": "void probe(Probed& target, Probed& value) { target = std::move(value); }",
  delete: "void probe(Probed* object) { delete object; }",
  "default-construct": "Probed probe() { return Probed(); }",
  own: "void probe(Probed (*make)()) { delete new Probed(make()); }",
  "be-aggregate": "static_assert(std::is_aggregate_v<Probed>);",
  derive: "struct Derived : Probed {}; static_assert(std::is_destructible_v<Derived>);",
  fill: "void probe(Probed::value_type& value) { Probed filled; filled.insert(std::move(value)); }",
  "look-up":
    "bool probe(Probed& all, const Probed::key_type& key) { return all.find(key) == all.end(); }",
  iterate:
    "void probe(Probed& range) { auto at = autobind::begin_of(range); auto end = autobind::end_of(range); if (!(at != end)) return; auto&& element = *at; ++at; }",
  "iterate-randomly": "using Moved = decltype(autobind::begin_of(std::declval<Probed&>()) + 1);",
};

function probed(decl: ClassDecl, code: string): string {
  return `using Probed = ${spellType(typeOf(decl))}; ${code}`;
}

export function codeFor(question: Question): string {
  switch (question.kind) {
    case "can":
      return `using Probed = ${spellType({ ...question.type, const: false })}; ${abilities[question.ability]}`;
    case "enum":
      return `using Probed = ${spellType(typeOf(question.decl))}; constexpr Probed probe[] = {Probed(), ${spellList(question.values)}};`;
    case "is-base":
      return `${spellType(typeOf(question.base))}* probe(${spellType(typeOf(question.derived))}* object) { return object; }`;
    case "is-unique":
      return `using Address = decltype(&${question.name});`;
    case "value":
      return `auto probe() -> ${spellType(question.type)} { return ${spellExpression(question.value)}; }`;
    case "constant":
      return `constexpr auto probe = ${spellExpression(question.value)};`;
    case "holds":
      return `static_assert(${spellExpression(question.condition)});`;
    case "is-declared":
      return `using ::${question.name};`;
    case "is-c-struct":
      return codeForStruct(question.decl, question.fields);
    case "call":
      return codeForCall(question);
    default:
      return codeForSubclass(question);
  }
}

function codeForStruct(decl: ClassDecl, fields: readonly string[]): string {
  const mirror = fields.map((name, at) => `decltype(Probed::${name}) field${at};`).join(" ");
  const conditions = [
    "std::is_trivially_copyable_v<Probed> && std::is_standard_layout_v<Probed>",
    "std::is_copy_constructible_v<Probed>",
    "sizeof(Probed) == sizeof(Mirror) && alignof(Probed) == alignof(Mirror)",
    ...fields.map((name, at) => `offsetof(Probed, ${name}) == offsetof(Mirror, field${at})`),
  ];
  return probed(decl, `struct Mirror { ${mirror} }; static_assert(${conditions.join(" && ")});`);
}

function codeForSubclass(
  question: Question & { kind: "declares" | "falls-back" | "trampoline" | "is-default-base" },
): string {
  switch (question.kind) {
    case "declares": {
      const { owner, method, noexcept } = question;
      const parameters = method.parameters.map(({ type }) => ({ name: "", type }));
      return probed(
        owner,
        `struct Derived : Probed { ${anchoredIn(owner, spellOverride(method, parameters, noexcept))} override; };`,
      );
    }
    case "falls-back": {
      const { method, parameters, fallback } = question.override;
      const head = anchoredIn(
        question.owner,
        `autobind_probe(${spellVariables(parameters)})${spellQualifiers(method)} -> ${spellType(method.result)}`,
      );
      const body = fallback
        ? `return ${anchoredIn(question.owner, spellExpression(fallback))};`
        : "throw 0;";
      return probed(
        question.owner,
        `struct Derived : Probed { auto ${head}; }; auto Derived::${head} { ${body} }`,
      );
    }
    case "trampoline": {
      const methods = question.overrides.map(
        ({ method, parameters, noexcept }) =>
          `${anchoredIn(question.owner, spellOverride(method, parameters, noexcept))} override { throw 0; }`,
      );
      // Defining a virtual method out of line emits the vtable, and so needs all that it names.
      const derived = `struct Derived : Probed { ${methods.join(" ")} virtual void autobind_key(); }; void Derived::autobind_key() {}`;
      return probed(
        question.owner,
        `${derived} static_assert(!std::is_abstract_v<Derived>, "abstract");`,
      );
    }
    case "is-default-base":
      return probed(question.base, "struct Derived : Probed { Derived(); }; Derived::Derived() {}");
  }
}

function codeForCall({ target, result, variables }: ProbedCall): string {
  const parameters = spellVariables(variables);
  switch (target.kind) {
    case "address": {
      const { callee, owner, accessThrough } = target;
      const name = accessThrough ? `Derived::${callee.name}` : target.name;
      const access = accessThrough
        ? `struct Derived : ${spellClass(accessThrough)} { using ${anchoredIn(accessThrough, target.name)}; }; `
        : "";
      return `${access}auto probe = static_cast<${spellAddressType(callee, owner)}>(&${name});`;
    }
    case "expression":
      return `auto probe(${parameters}) -> ${spellType(result)} { ${result.kind === "void" ? "" : "return "}${spellExpression(target.expression)}; }`;
    case "constructor": {
      const operands = spellList(target.arguments);
      if (!target.isProtected && !target.owner.abstract)
        return probed(
          target.owner,
          `Probed* probe(${parameters}) { return new Probed(${operands}); }`,
        );
      const head = anchoredIn(target.owner, `Derived(${parameters})`);
      return probed(
        target.owner,
        `struct Derived : Probed { ${head}; }; Derived::${head} : Probed(${anchoredIn(target.owner, operands)}) {}`,
      );
    }
    case "aggregate": {
      const assignments = target.assignments
        .map((assignment) => ` ${spellExpression(assignment)};`)
        .join("");
      return `void probe(${parameters}) { auto& made = *new ${spellExpression(target.braces)};${assignments} }`;
    }
  }
}
