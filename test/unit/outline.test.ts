import { outlineOf } from "../../src/castxml/scanner.ts";
import { readPreprocessed } from "../../src/castxml/preprocessed.ts";

function itemsOf(source: string) {
  const walk = (scope, path: string[]) => [
    ...scope.items.map(
      ({ what, name, access, templateParameters }) =>
        `${access} ${what} ${[...path, name].join("::")}<${templateParameters}>`,
    ),
    ...scope.scopes.flatMap((inner) => walk(inner, [...path, inner.name])),
  ];
  return walk(outlineOf(readPreprocessed(source).tokens).global, []);
}

test.each([
  ["template <class T, int N = (1 > 2)> struct A : B<T, N> {};", ["public class-template A<T,N>"]],
  [
    "namespace a::b { inline namespace v { template <template <class> class C> void f(C<int>); } }",
    ["public function-template a::b::f<C>"],
  ],
  [
    "template <class T> T f(T a); template <class T> T f(T b) { return b; } template <> int f(int);",
    ["public function-template f<T>"],
  ],
  [
    "template <class T> std::enable_if_t<g<T>(), int> operator<(T, int);",
    ["public function-template operator<<T>"],
  ],
  [
    "template <class T> using A = B<T>; template <class T> constexpr T pi = T(3);",
    ["public other-template A<T>", "public other-template pi<T>"],
  ],
  [
    'class __attribute__((visibility("default"))) A final { void f(S&& s); public: void g(int, S&&) {} };',
    ["private rvalue-function A::f<>", "public rvalue-function A::g<>"],
  ],
  [
    "struct A { A(A&&); A& operator=(A&&); void f(int&&) = delete; void g(bool b = x && y); void h(F<void(S&&)>); };",
    [],
  ],
  [
    "struct A { A(int a) : x{a}, y(a && a) {} void f(S&&); }; template <class T> void A::g(T) {}",
    ["public rvalue-function A::f<>"],
  ],
  [
    'extern "C" { const char* s = "} template <class T> void f(T);"; } namespace std { template <class T> void g(T); }',
    [],
  ],
  ["template <class T> struct A; struct B { template <class T> friend struct A; };", []],
  [
    "S&& f(); auto g() -> S&&; void h() &&;",
    ["public rvalue-function f<>", "public rvalue-function g<>"],
  ],
  ["void f(auto value);", ["public function-template f<>"]],
])("%s", (source, items) => {
  expect(itemsOf(source)).toEqual(items);
});

test("tokens know their file and line", () => {
  const { tokens } = readPreprocessed('# 7 "a b\\303\\251.hpp" 1\nint\n\n#pragma once\nx;');
  expect(tokens.map(({ text, file, line }) => `${file}:${line} ${text}`)).toEqual([
    "a bé.hpp:7 int",
    "a bé.hpp:10 x",
    "a bé.hpp:10 ;",
  ]);
});
