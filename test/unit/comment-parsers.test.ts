/** Properties of the parsers of doc comments. */
import fc from "fast-check";
import { plainText } from "../../src/castxml/comments.ts";
import { markdownOf } from "../../src/targets/python/docs/markdown.ts";
import { parseComment } from "../../src/doc/blocks.ts";
import { docstringOf } from "../../src/targets/python/docs/docstring.ts";
import { copesWithRepetition, holds, list, oneOf, soup } from "./properties.ts";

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
    docstringOf(parseComment(text), { parameters: [], raisedFor: () => undefined });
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
