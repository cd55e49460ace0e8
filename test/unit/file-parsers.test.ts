/** Properties of the parsers of text blocks, response files and YAML. */
import fc from "fast-check";
import { Diagnostics } from "../../src/diagnostics/diagnostic.ts";
import { SourceText } from "../../src/diagnostics/position.ts";
import {
  BlockSyntaxError,
  isFormatString,
  parseFormatString,
} from "../../src/emit/blocks/format-string.ts";
import { parseResponseFile } from "../../src/spec/response-file.ts";
import { plainValue } from "../../src/spec/yaml-node.ts";
import { parseYaml } from "../../src/spec/yaml.ts";
import { copesWithRepetition, holds, list, oneOf, soup, typeText } from "./properties.ts";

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
