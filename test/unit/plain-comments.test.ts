import { PlainComments } from "../../src/castxml/plain-comments/index.ts";
import { parseComment } from "../../src/doc/blocks.ts";
import { docstringOf } from "../../src/targets/python/docs/docstring.ts";
import { endsInTime } from "./properties.ts";

/** The text for `x`, which is declared on the last line that has that word. */
function docOf(source: string, isType = false) {
  const line = source.split("\n").findLastIndex((text) => /\bx\b/.test(text)) + 1;
  return new PlainComments(source).of({ line, words: ["x"], isType });
}

test.each([
  "// Yes.\nint x();",
  "/* Yes. */\nint x();",
  "/*\n** Yes.\n*/\r\nint x();",
  "int x();  // Yes.",
  "int a, x;  /* Yes. */",
  "int x(int a,\n      int b);  // Yes.",
  "int x() { return 1; }  // Yes.",
  "// Yes.\ntemplate <class T>\nAPI(T)\nx(T = {});",
  "template <class T>\n// Yes.\nT x();",
  "// Yes.\ntemplate <class T>\n// NOLINTNEXTLINE\nT x();",
  "// Yes.\n#ifdef A\nint x();\n#endif",
  "// Yes.\n/* static */ int x(int /* no */);",
  "// Yes.\nint (*x)(int);",
  "// Yes.\n#define x 1",
  "#define x /* no */ 1  // Yes.",
  "struct A {  // No.\n  // Yes.\n  int x;\n};",
  "class A {\n  Q_OBJECT\n public:\n  // Yes.\n  int x;\n};",
  "int a;  // No,\n        // no.\n// Yes.\nint x;",
  "}  // namespace\n// Yes.\nint x;",
  'const char* a = "/*", b = \'"\';\n// Yes.\nint x;',
  'auto a = R"(\n/*\n)";\n// Yes.\nint x;',
  "#if A\nvoid f(int,\n#else\nvoid f(\n#endif\nint);\n// Yes.\nint x;",
  "// The first of two.\nint x;  // Yes.\nint b;  // No.",
  "// ---- Output ----\n// Yes.\nint x;",
  "////////\n// Output API.\n//\n// Yes.\nint x;",
  "// --------\n// Yes.\n// --------\nint x;",
  "// int old();\n// Yes.\nint x();",
  "// Yes.\n// TODO(me): no, and\n// no.\nint x;",
  "// TODO: no.\n// Yes.\nint x;",
  "int x;  // Yes. NOLINT(no)",
])("%j documents it", (source) => expect(docOf(source)).toBe("Yes."));

test.each([
  "// No.\n\nint x;",
  "int a;  // No.\nint x;",
  "int a;  // No,\n        // no.\nint x;",
  "int a;  /* No,\n no. */\nint x;",
  "// No.\nint a; int x;",
  "int x; int a;  // No.",
  "// No.\nDECLARE(a)\n\nint x;",
  "// No.\n#include <a>\nint x;",
  "// No.\npublic:\nint x;",
  "// No.\nstruct A { int x; };",
  "// No.\nstruct x { x(); };",
  "int x(int a,   // No.\n      int b);  // No.",
  "int x(\n  // No.\n  int a);",
  "int x() {\n  return 1;  // No.\n}  // No.",
  "int x;\n// No.\n\nint a;",
  "/// Doxygen's.\nint x;",
  ...[
    "==== Output ====",
    "Output\n// ------",
    "------\n// Output\n// ------",
    "Constructors and destructor",
    "Forward declarations",
    "Copyright (c) 2020 A. All is free.",
    "SPDX-License-Identifier: MIT",
    "int old(int a);",
    "void old(int a,\n//          int b);",
    "The old way.\n// Status old() const;",
    "int old() {\n//   return 1;\n// }",
    "#include <old>",
    "NOLINTNEXTLINE(a)",
    "clang-format off",
    "IWYU pragma: keep",
    "FIXME: it is\n// slow",
    "@{",
  ].map((text) => `// ${text}\nint x;`),
])("%j does not", (source) => expect(docOf(source)).toBeUndefined());

test.each([
  "Returns the copyright notice.",
  "Whether it is on.\nDefault: false;",
  "The name that is returned by\nmakeName();",
  "Returns OK on success;",
  "Runs the\npragma again.",
])("%j is prose", (text) => expect(docOf(`${text.replace(/^/gm, "// ")}\nint x;`)).toBe(text));

test("a comment above and one after are joined", () => {
  expect(docOf("// The size of a block.\nint x = 4096;  // 4 KiB")).toBe(
    "The size of a block.\n\n4 KiB",
  );
});

test("a type has the comment at its head, and none from its end", () => {
  expect(docOf("struct x {  // Yes.\n  int a;\n};  // No.", true)).toBe("Yes.");
});

test("enumerators have their own", () => {
  const source =
    "// No.\nenum E {\n  // One.\n  A = f(1, 2),\n  B, C,  // Three.\n  D  // Four.\n};";
  const comments = new PlainComments(source);
  const enumeration = { line: 2, words: ["E"], isType: true };
  expect([..."ABCD"].map((name) => comments.ofEnumerator(enumeration, name))).toEqual([
    "One.",
    undefined,
    "Three.",
    "Four.",
  ]);
});

test("a header that describes each function below it is read so", () => {
  const others = "int a();\n/* Other. */\n\n".repeat(5);
  expect(docOf(`${others}int b();\n/* No. */\nint x();\n/* Yes. */\n`)).toBe("Yes.");
});

test.each([
  ["// # of keys in *dbptr\n", "# of keys in ``*dbptr``"],
  [
    "// Use it so:\n//   a = *b;\n//     c();\n// Done.\n",
    "Use it so::\n\n    a = *b;\n      c();\n\nDone.",
  ],
  ["// One of:\n//  - a\n//  - b\n", "One of:\n\n- a\n- b"],
  ["// Adds.\n// @param a One.\n", "Adds.\n\n:param a: One."],
])("%j becomes reStructuredText", (comment, expected) => {
  const sections = parseComment(docOf(`${comment}int x;`));
  expect(docstringOf(sections, { parameters: [], raisedFor: () => undefined })).toBe(expected);
});

test.each([
  ["", "// a:\n", "int x;"],
  ["// a", " ", "b\nint x;"],
  ["// a", "-", "b\nint x;"],
  ["", "int x; ", "// a"],
  ["", "{(", "\n// a\nint x;"],
])("the time is linear in %j, %j repeated, and %j", (start, unit, end) => {
  const source = start + unit.repeat(200_000 / unit.length) + end;
  const began = performance.now();
  endsInTime(() => docOf(source));
  expect(performance.now() - began).toBeLessThan(10_000);
});
