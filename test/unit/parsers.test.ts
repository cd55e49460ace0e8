/** Properties of the parsers that are our own. */
import fc from "fast-check";
import { plainText } from "../../src/castxml/comments.ts";
import { parseTypeName, splitTemplateName } from "../../src/castxml/type-name.ts";
import { Diagnostics } from "../../src/diagnostics/diagnostic.ts";
import { SourceText } from "../../src/diagnostics/position.ts";
import {
  BlockSyntaxError,
  isFormatString,
  parseFormatString,
} from "../../src/emit/blocks/format-string.ts";
import { markdownOf } from "../../src/emit/markdown.ts";
import { fundamental, type Type } from "../../src/model/types.ts";
import { docstringOf } from "../../src/plan/docs/docstring.ts";
import { parseResponseFile } from "../../src/spec/response-file.ts";
import { parseSignature, splitName } from "../../src/spec/rules/signature.ts";
import { parseYaml, plainValue } from "../../src/spec/yaml.ts";

fc.configureGlobal({ seed: Number(process.env.AUTOBIND_RANDOM_SEED ?? 1), numRuns: 300 });

const oneOf = fc.constantFrom;
const list = <T>(item: fc.Arbitrary<T>, minLength = 0) =>
  fc.array(item, { minLength, maxLength: 4 });
const holds = <T>(input: fc.Arbitrary<T>, check: (value: T) => unknown, numRuns?: number) =>
  fc.assert(
    fc.property(input, (value) => void check(value)),
    numRuns ? { numRuns } : {},
  );

/** Random text that is thick with the marks of one syntax. */
const soup = (marks: string[]) =>
  fc
    .array(
      fc.oneof(
        { arbitrary: oneOf(...marks), weight: 9 },
        fc.string({ unit: "binary", maxLength: 2 }),
      ),
      { maxLength: 25 },
    )
    .map((parts) => parts.join(""));

/** No clock is read: on this much text, a parser that is not linear runs until jest gives up. */
function copesWithRepetition(parse: (text: string) => unknown, marks: string[], known: string[][]) {
  const repeated = ([start, unit, end]: string[]) =>
    parse(start + unit.repeat(500_000 / unit.length) + end);
  known.forEach(repeated);
  holds(fc.tuple(oneOf(...marks), oneOf(...marks), oneOf(...marks)), repeated, 6);
}

const typeText = fc.letrec<{ type: string }>((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    oneOf("int", "unsigned long", "const char*", "geo::Grid", "const Cell&", "T&&"),
    list(tie("type"), 1).map((all) => `std::tuple<${all.join(", ")}>`),
    list(tie("type")).map((all) => `std::function<void(${all.join(", ")})>`),
  ),
})).type;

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

describe("format strings", () => {
  const marks = [..."{}; a\n", "{{", "}}", "{#", "{name}", "vars."];
  const parse = (text: string) => {
    try {
      return isFormatString(text, ["name"]) && parseFormatString(text);
    } catch (error) {
      if (!(error instanceof BlockSyntaxError)) throw error;
      return expect("{}").toContain(text[error.offset ?? -1]);
    }
  };

  test("text with doubled braces and fields between is read back", () => {
    holds(list(fc.tuple(soup(marks), oneOf("name", "_a1", "vars.level"))), (pairs) => {
      const text = pairs
        .map(([words, name]) => `${words.replace(/[{}]/g, "$&$&")}{${name}}`)
        .join("");
      const shown = parseFormatString(text).map((part) => {
        if (typeof part === "string") return part;
        const name = [part.name, part.key].filter(Boolean).join(".");
        expect(text.startsWith(`{${name}}`, part.offset)).toBe(true);
        return `«${name}»`;
      });
      expect(shown.join("")).toBe(pairs.map(([words, name]) => `${words}«${name}»`).join(""));
    });
  });

  test("any text is read, or refused at a brace", () => holds(soup(marks), parse));

  test("long text", () =>
    copesWithRepetition(parse, marks, [
      ["", "{#", ""],
      ["{{", ";", ""],
    ]));
});

describe("comments", () => {
  const marks = ["/**", "*/", "///", "//!<", ..."*/ \t\na"];
  const line = fc
    .stringMatching(/^[a-z@][a-z */<!é]{0,12}[a-z.]$/)
    .filter((text) => !text.includes("*/"));
  const rest = list(
    fc.oneof(
      oneOf(""),
      line,
      line.map((text) => `  ${text}`),
    ),
  );
  const styles = oneOf(
    (lines: string[]) => lines.map((text) => `/// ${text}`),
    (lines: string[]) => lines.map((text) => `//!< ${text}`),
    (lines: string[]) => ["/**", ...lines.map((text) => ` * ${text}`), " *****/"],
    (lines: string[]) => ["/*!", ...lines.map((text) => `   ${text}`), "*/"],
  );

  test("the text is read back from each style, margin and line ending", () => {
    holds(
      fc.tuple(line, rest, styles, oneOf("", "    ", "\t"), oneOf("\n", "\r\n", " \r")),
      ([first, others, style, margin, ending]) => {
        const lines = [first, ...others];
        expect(plainText(style(lines).join(ending + margin))).toBe(lines.join("\n").trimEnd());
      },
    );
  });

  test("only markers and space are removed", () => {
    const letters = (text = "") => text.replace(/[\s*/!<]/g, "");
    holds(soup(marks), (text) => expect(letters(plainText(text))).toBe(letters(text)));
  });

  test("long text", () =>
    copesWithRepetition(plainText, marks, [
      ["/**", "*", "x*/"],
      ["///", "\n///a", ""],
    ]));
});

describe("Doxygen", () => {
  const convert = (text: string) =>
    docstringOf(text, { parameters: [], raisedFor: () => undefined });
  const marks = [
    ..."*`|_:\\@<&[ a\n",
    "\n\n",
    "- ",
    "@param ",
    "@p ",
    "@code",
    "\\f$",
    "<b>",
    "<ul>",
    "<li>",
    "@foo",
  ];
  /** `W` stands for a word, and `§` for the sign before a command. */
  const piece = oneOf(
    ...["W", "W W.", "§p W", "§b W", "§ref W", "<b>W</b>", "`W`", "§f$ W §f$", "*W", "W_", "|W|"],
    ...["§brief W", "§param W W", "§param[out] W W", "§return W", "§retval W W", "§throws W W"],
    ...["§note W", "§see W", "§tparam W W", "§since W", "§code W §endcode", "§f[ W §f]"],
    ...["\n- W", "\n  -# W", "<ul><li>W<li>W</ul>", "<p>W", "\n§par W\n", "@W W", "\\W W"],
  );
  const comment = fc
    .array(fc.tuple(piece, oneOf(" ", "\n", "\n\n")), { maxLength: 10 })
    .map((pieces) => {
      let count = 0;
      return pieces
        .flat()
        .join("")
        .replaceAll("W", () => `w${count++}x`);
    });
  const words = (text: string) => (text.match(/w\d+x/g) ?? []).sort();

  test("each word is kept once, also in Markdown", () => {
    holds(comment, (text) => {
      const docstring = convert(text.replaceAll("§", "@"));
      expect(words(docstring)).toEqual(words(text));
      expect(words(markdownOf(docstring))).toEqual(words(text));
    });
  });

  test("`@` and backslash are alike, and space at the end of a line does not count", () => {
    holds(comment, (text) =>
      expect(convert(text.replaceAll("§", "\\").replaceAll("\n", "  \n"))).toBe(
        convert(text.replaceAll("§", "@")),
      ),
    );
  });

  test("no command that is known is left", () => {
    holds(comment, (text) => expect(convert(text.replaceAll("§", "@"))).not.toMatch(/@(?!w\d)/));
  });

  test("any text gives a docstring", () => holds(soup(marks), (text) => markdownOf(convert(text))));

  test("long text", () =>
    copesWithRepetition(convert, marks, [
      ["", "<ul><li>a", ""],
      ["", "\\f$ ", ""],
    ]));
});

describe("response files", () => {
  const marks = [...':;"# a\n', "includes:", "\ndefines:", "c_std:", "c++17"];
  const parse = (text: string) => {
    const diagnostics = new Diagnostics();
    return {
      values: parseResponseFile(new SourceText("r", text), diagnostics),
      problems: diagnostics.all,
    };
  };

  test("the lists are read back, however they are spaced, ordered and split over lines", () => {
    const items = list(oneOf("/opt/a b", "C:\\géo", "A=1", 'B="x: y"', "#c", "{d}"), 1);
    const lines = list(
      fc.tuple(
        oneOf("includes", "defines"),
        items,
        oneOf("", " ", "\t"),
        oneOf("\n", ";\n\n", "\n # no\n"),
      ),
    );
    holds(lines, (all) => {
      const text = all
        .map(
          ([key, each, gap, end]) => `${gap}${key}${gap}:${gap}${each.join(`${gap};${gap}`)}${end}`,
        )
        .join("");
      const under = (name: string) => all.flatMap(([key, each]) => (key === name ? each : []));
      const { values, problems } = parse(text);
      expect([values.include_dirs ?? [], values.defines ?? [], problems]).toEqual([
        under("includes"),
        under("defines"),
        [],
      ]);
    });
  });

  test("any text is read, or refused on one of its lines", () => {
    holds(soup(marks), (text) => {
      for (const { position } of parse(text).problems)
        expect(position?.text).toBe(text.split("\n")[(position?.line ?? 0) - 1].trimEnd());
    });
  });

  test("long text", () =>
    copesWithRepetition(
      parse,
      marks.filter((mark) => !mark.includes("\n")),
      [
        ["a", " ", "b"],
        ["defines:", "a;", ""],
      ],
    ));
});

describe("YAML", () => {
  const parse = (text: string) => {
    const diagnostics = new Diagnostics();
    const root = parseYaml(new SourceText("y", text), diagnostics);
    expect(root === undefined).toBe(diagnostics.failed);
    return root && plainValue(root);
  };

  test("types need no quotes in a flow list or mapping", () => {
    holds(list(typeText), (types) => {
      expect(parse(`[${types.join(", ")}]`)).toEqual(types);
      const pairs = types.map((type, index) => [`f${index}(${type}, int)`, type]);
      expect(parse(`{${pairs.map((pair) => pair.join(": ")).join(", ")}}`)).toEqual(
        Object.fromEntries(pairs),
      );
    });
  });

  test("any text is read, or refused with a message", () => {
    holds(soup([..."[]{},:-<>()\"'|#!? \t\na", ": ", "&a ", "*a", "<<: "]), parse);
  });
});
