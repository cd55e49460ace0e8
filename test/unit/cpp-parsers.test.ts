/** Properties of the parsers of C++ text. */
import fc from "fast-check";
import { parseTypeName, splitTemplateName } from "../../src/castxml/type-name.ts";
import { isSelfContained, tokenPattern } from "../../src/model/tokens.ts";
import type { Type } from "../../src/model/declarations.ts";
import { fundamental } from "../../src/model/types.ts";
import { parseSignature, splitName } from "../../src/spec/rules/signature.ts";
import { copesWithRepetition, holds, list, oneOf, soup, typeText } from "./properties.ts";

describe("tokens", () => {
  const marks = [..."\"'\\()/* a", 'R"', 'R"(', '\\"', "\\'"];

  test.each([
    [String.raw`"a\"b" '\'' u8"\\"`, [String.raw`"a\"b"`, String.raw`'\''`, String.raw`u8"\\"`]],
    ['R"x(a)"\n)x" b', ['R"x(a)"\n)x"', "b"]],
    ['"a\nb', ['"', "a", "b"]],
  ])("of %j", (text, tokens) => expect(text.match(tokenPattern)).toEqual(tokens));

  test.each(['"a', "'a", 'R"(a"', 'R"x(a)"', 'R"(', 'R"x(x"'])("%s leaves a quote open", (text) => {
    expect(isSelfContained(text)).toBe(false);
    expect(parseSignature(`f(T a = ${text})`)).toBeUndefined();
  });

  test("long text", () =>
    copesWithRepetition((text) => [text.match(tokenPattern), isSelfContained(text)], marks, [
      ['"', '\\"', ""],
      ["'", "\\'", ""],
      ["", 'R"(', ""],
      ["", 'R" ', ""],
      ["", `R"'`, ""],
      ["", `'\\"'`, ""],
    ]));
});

describe("signatures", () => {
  const marks = [..."()<>[],=&*; a", "::", "const", "static ", "operator"];
  const parameter = fc.oneof(
    fc.record({ type: typeText, name: oneOf("", "x", "größe") }),
    fc.record({
      type: typeText,
      name: oneOf("y"),
      default: oneOf("1", '"a, (b"', "f(1, 2)", "{1, 2}", "','"),
    }),
  );
  const signature = fc.record({
    result: fc.oneof(oneOf(""), typeText),
    name: oneOf(
      "f",
      "geo::Grid::fill",
      "Box<int, 2>::get",
      "operator()",
      "A::operator<",
      "operator==",
    ),
    parameters: list(parameter),
    const: fc.boolean(),
    static: fc.boolean(),
  });
  const spell = (each: fc.ArbitraryValue<typeof signature>, gap: string) => {
    const parameters = each.parameters.map(
      (one) =>
        `${gap}${one.type} ${gap}${one.name}${"default" in one ? `${gap}=${gap}${one.default}` : ""}${gap}`,
    );
    const head = `${each.static ? "static " : ""}${each.result} ${gap}${each.name}`;
    return `${head}${gap}(${parameters.join()})${gap}${each.const ? "const" : ""}${gap}`;
  };

  test("what is spelt is read back, however it is spaced", () => {
    holds(fc.tuple(signature, oneOf("", " ", "\t", "\n  ")), ([each, gap]) =>
      expect(parseSignature(spell(each, gap))).toEqual(each),
    );
  });

  test("a name splits into the scopes that it was joined from", () => {
    const scopes = list(
      fc.oneof(
        oneOf("geo", "*"),
        typeText.map((type) => `Box<${type}>`),
      ),
      1,
    );
    holds(
      fc.tuple(scopes, oneOf("f", "operator std::string"), oneOf("::", " :: ")),
      ([outer, last, sign]) =>
        expect(splitName([...outer, last].join(sign))).toEqual([...outer, last]),
    );
  });

  test("any text is a signature or is none", () => {
    holds(soup([...marks, '"', "'", "\\"]), (text) => [parseSignature(text), splitName(text)]);
  });

  test("long text", () => {
    copesWithRepetition(parseSignature, marks, [
      ["f()", " ", "x"],
      ["", "::", "f()"],
      ["", ":: ", "f()"],
    ]);
  });
});

describe("type names", () => {
  const marks = [..."()<>,&* a", "const", " const", "int", "::"];
  const named = (name: string): Type => fundamental(`named ${name}`);
  interface Printed {
    text: string;
    type: Type;
  }
  const base = fc.oneof(
    oneOf("int", "unsigned long long").map((text) => ({ text, type: fundamental(text) })),
    fc
      .oneof(
        oneOf("T", "a::constant", "my_const"),
        typeText.map((each) => `Box<${each}>`),
      )
      .map((text) => ({ text, type: named(text) })),
  );
  const declared = fc
    .tuple(base, fc.boolean(), list(fc.boolean()), oneOf("", "&", "&&"), oneOf("", " ", "  "))
    .map(([start, isConst, pointers, reference, gap]) => {
      const qualified = (type: Type, is: boolean) => (is ? { ...type, const: true } : type);
      const { text, type } = pointers.reduce<Printed>(
        (to, is) => ({
          text: `${to.text}${gap}*${is ? `${gap}const` : ""}`,
          type: qualified({ kind: "pointer", to: to.type }, is),
        }),
        { text: `${isConst ? "const " : ""}${start.text}`, type: qualified(start.type, isConst) },
      );
      return {
        text: text + gap + reference,
        type: reference ? { kind: "reference", to: type, rvalue: reference === "&&" } : type,
      };
    });

  test("a printed type is read back, however it is spaced", () => {
    holds(declared, ({ text, type }) => expect(parseTypeName(text, named)).toEqual(type));
  });

  test("so is a function of such types", () => {
    holds(fc.tuple(declared, list(declared)), ([result, all]) =>
      expect(
        parseTypeName(`${result.text} (${all.map(({ text }) => text).join(", ")})`, named),
      ).toEqual({
        kind: "function",
        result: result.type,
        parameters: all.map(({ type }) => type),
      }),
    );
  });

  test("template arguments are read back", () => {
    holds(
      fc.tuple(list(fc.oneof(typeText, oneOf("-1", "'>'", "','"))), oneOf(",", " , ")),
      ([all, comma]) =>
        expect(splitTemplateName(`a::Box<${all.join(comma)}>`)).toEqual({
          name: "a::Box",
          arguments: all,
        }),
    );
  });

  test("any text is some type", () => {
    holds(soup(marks), (text) => expect(parseTypeName(text, named).kind).toBeDefined());
  });

  test("long text", () => {
    copesWithRepetition((text) => parseTypeName(text, named), marks, [
      ["a<", " ", ">"],
      ["int", "*", ""],
      ["", "const ", "int"],
    ]);
  });
});
