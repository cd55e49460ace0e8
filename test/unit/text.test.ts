import { plainText } from "../../src/castxml/comments.ts";
import { parseTypeName } from "../../src/castxml/type-name.ts";
import { isFormatString } from "../../src/emit/blocks/format-string.ts";
import { compileTemplate } from "../../src/emit/blocks/template.ts";
import { stringLiteral } from "../../src/emit/literal.ts";
import { spellType } from "../../src/model/spell.ts";
import { isSelfContained } from "../../src/model/tokens.ts";
import { instanceName } from "../../src/model/instance-name.ts";
import { enumeratorName } from "../../src/targets/python/plan/names.ts";

test.each([
  ["/// One.\n///   Indented.\n/// Two.", "One.\n  Indented.\nTwo."],
  ["/** One. */", "One."],
  ["/**\n * One.\n *\n * - item\n */", "One.\n\n- item"],
  ["/*!\n\tOne.\n\t\tCode.\n*/", "One.\n\tCode."],
  ["//!< After.", "After."],
  ["/**********/", undefined],
  ["/////\n/// Banner\n/////", "Banner"],
])("the comment %j", (comment, text) => {
  expect(plainText(comment)).toBe(text);
});

test.each([
  ['say "hi"\\', String.raw`"say \"hi\"\\"`],
  ["one\ntwo", '"one\\n"\n"two"'],
  ["what??/", String.raw`"what?\?/"`],
  ["\u00011\u202e é", String.raw`"\0011\342\200\256 é"`],
])("the literal for %j", (text, literal) => {
  expect(stringLiteral(text)).toBe(literal);
});

test.each([
  ["const char *const *", "const char* const*"],
  ["unsigned long long &&", "unsigned long long&&"],
  ["int (const double &, bool)", "int(const double&, bool)"],
  ["void (*)(int)", "void (*)(int)"],
  ["-3", "-3"],
])("the printed type %s", (printed, spelled) => {
  expect(spellType(parseTypeName(printed, (spelling) => ({ kind: "opaque", spelling })))).toBe(
    spelled,
  );
});

test.each([
  ['f("a;}", {1})', true],
  ["[] { return 1; }()", true],
  ['"http://x"', true],
  ["f(1", false],
  ["1; int x", false],
  ["1 // comment", false],
])("%s can stand in generated code: %s", (text, expected) => {
  expect(isSelfContained(text)).toBe(expected);
});

test.each([
  [["unsigned int", "3"], "Pen_unsigned_int_3"],
  [["std::vector<geo::Cell>"], "Pen_std_vector_geo_Cell"],
  [["const char *", "-1", "2UL"], "Pen_const_char_ptr_minus_1_2"],
])("the instance name for %j", (templateArguments, name) => {
  expect(instanceName("Pen", templateArguments)).toBe(name);
});

test("enumerator names", () => {
  expect(["None", "mro", "_a_", "__a__", "_a", "a_"].map(enumeratorName)).toEqual([
    "None_",
    "mro_",
    "_a__",
    "__a___",
    "_a",
    "a_",
  ]);
});

test.each([
  ["f({name})", true],
  ["void f() {{ {name} }}", true],
  ["T{{{name}}}", true],
  ["void f() {{ return; }}", true],
  ["void f() {{ name(); }}", true],
  ["{misspelt}", true],
  ["{name", true],
  ["T{x} {{ name }}", false],
  ["{{name|upper}}", false],
  ["{{ misspelt }}", false],
  ["void f() { g(); }", false],
  ["{% if name %}{x}{% endif %}", false],
])("%s is a format string: %s", (text, expected) => {
  expect(isFormatString(text, ["name"])).toBe(expected);
});

test.each(["<{name}>", "<{{ name }}>"])("a value is never read as a template by %s", (text) => {
  const name = "{{ 1 + 1 }} {% raw %} {name} & <b>";
  expect(compileTemplate(text, ["name"]).render({ name })).toBe(`<${name}>`);
});

test("a template's own variables are not unknown", () => {
  const { uses } = compileTemplate(
    "{% set a = name %}{% for b in a %}{{ b | upper }}{{ loop.index }}{{ c }}{% endfor %}",
    ["name"],
  );
  expect(uses.map(({ name }) => name)).toEqual(["name", "c"]);
});
