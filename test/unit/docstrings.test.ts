import { parseComment } from "../../src/doc/blocks.ts";
import { markdownOf } from "../../src/targets/python/docs/markdown.ts";
import {
  docstringOf,
  safeFromDedent,
  type PythonView,
} from "../../src/targets/python/docs/docstring.ts";

const raisedFor = (name: string) => (name === "std::bad_alloc" ? "MemoryError" : undefined);
const convert = (comment: string, view: Partial<PythonView> = {}) =>
  docstringOf(parseComment(comment), { parameters: [], raisedFor, ...view });

test.each([
  'Says "hi" to a@b.org: 2 * 3 < vector<int> & 50% of #1.\nOn two lines.\n\nAnd {more}.',
  "Takes:\n\n- one\n- two\n\n1. first\n2. second",
  "A count that is at most\n12. It never grows.",
  ":param x: Written for Sphinx.\n:returns: ``None``",
])("%j stays as it is", (comment) => {
  expect(convert(comment)).toBe(comment);
});

test.each([
  ["@details More.\n\\brief Short.", "Short.\n\nMore."],
  ["One. @param x Two. @return Three.", "One.\n\n:param x: Two.\n:returns: Three."],
  [
    "@param[in] x, y - The place,\n    in metres.\n\nMore.",
    "More.\n\n:param x: The place,\n    in metres.\n:param y: The place,\n    in metres.",
  ],
  ["@param x @parblock\nOne.\n\nTwo.\n@endparblock", ":param x: One.\n\n    Two."],
  [
    "@returns A code.\n@retval true Good.\n@retval -1 Bad.",
    ":returns: A code.\n\n    - ``True``: Good.\n    - ``-1``: Bad.",
  ],
  [
    "\\throw std::bad_alloc Full.\n@exception Other Odd.\n@throws if empty",
    ":raises MemoryError: Full.\n:raises Other: Odd.\n:Raises: if empty",
  ],
  [
    "@note One\ntwo.\n@warning Three.\n@sa f()",
    ".. note:: One\n   two.\n\n.. warning:: Three.\n\n.. seealso:: f()",
  ],
  [
    "@deprecated Use g.\n@tparam T A type.\n@pre Open.",
    ":Deprecated: Use g.\n:Template parameter T: A type.\n:Precondition: Open.",
  ],
  ["@note\n- one\n- two", ".. note::\n\n   - one\n   - two"],
  [
    "@par Usage\nCall it.\n@section id More\n## Most",
    "**Usage**\n\nCall it.\n\n**More**\n\n**Most**",
  ],
  ["@class Grid grid.h\n@ingroup geo\n@{\nA grid. @hideinitializer", "A grid."],
  [
    '<summary>Adds.</summary>\n<param name="a">One.</param>\n<returns>Sum.</returns>',
    "Adds.\n\n:param a: One.\n:returns: Sum.",
  ],
  [
    "@return It.\n@threadsafe Yes, \\mostly so.",
    "@threadsafe Yes, ``\\mostly`` so.\n\n:returns: It.",
  ],

  ["(@p x, \\a y), @c f(a, b). @b No! \\e\nwrap", "(``x``, *y*), ``f(a, b)``. **No**!\n*wrap*"],
  [
    '@ref geo::Grid and \\ref page "the page", %Grid, #Cell',
    "``geo::Grid`` and the page, Grid, Cell",
  ],
  ["`@param` and <code>a &lt; b</code>s, \\@note", "``@param`` and ``a < b``\\ s, @note"],
  [
    "<i>k</i><sup>2</sup> &minus; &phi;<sub>1</sub> x<sup>1/2</sup> <b>b</b>",
    "k² − φ₁ x^(1/2) **b**",
  ],
  ['<a href="https://a.b/c">One</a>, [two](https://d.e)', "One (https://a.b/c), two (https://d.e)"],
  [
    "*this, size_, |x|, a `tick, C:\\temp, '\\n'",
    "``*this``, ``size_``, \\|x|, a \\`tick, ``C:\\temp``, '``\\n``'",
  ],
  ["⌊\\e x⌋", "⌊x⌋"],
  ["Ends in std::", "Ends in std:\\:"],
  [".. not a directive", "\\.. not a directive"],

  [
    "Use:\n@code{.cpp}\n  f(*p); // @param\n    g();\n@endcode\nDone.",
    "Use::\n\n    f(*p); // @param\n      g();\n\nDone.",
  ],
  ["Use.\n\\verbatim\na\tb\n\\endverbatim", "Use.\n\n::\n\n    a   b"],
  ["@note Use:\n```cpp\nf();\n```", ".. note:: Use:\n\n   ::\n\n       f();"],
  ["Use:\n\n    f();\n\nOr:<pre>a &lt; b</pre>", "Use::\n\n    f();\n\nOr::\n\n    a < b"],
  ["| a | b |\n|---|---|\n| 1 | 2 |", "::\n\n    | a | b |\n    |---|---|\n    | 1 | 2 |"],
  ["So \\f$ a_1 \\f$:\n\\f[ \\frac12 \\f]", "So :math:`a_1`:\n\n.. math::\n\n   \\frac12"],
  ["@f{eqnarray*}{ a &= b @f}", ".. math::\n\n   \\begin{aligned}\n   a &= b\n   \\end{aligned}"],
  [
    "All:\n- a\n  more\n  -# b\n  -# c\n- d\n\nEnd.",
    "All:\n\n- a\n  more\n\n  1. b\n  2. c\n\n- d\n\nEnd.",
  ],
  ["@li a\n@li b", "- a\n- b"],
  ["<ol><li>a\n\n<li>b<ul><li>c</ul></ol>End.<br>More.", "1. a\n\n2. b\n\n   - c\n\nEnd.\n\nMore."],
  ["<table><tr><th>a<th>b<tr><td>1<td>2</table>", "- a — b\n- 1 — 2"],
])("the comment %j", (comment, docstring) => {
  expect(convert(comment)).toBe(docstring);
});

test("unnamed parameters are described in order", () => {
  const parameters = ["arg0", "arg1"].map(
    (name) => ({ declared: "", name, passed: "yes" }) as const,
  );
  expect(convert("@param a One.\n@param b After @p a.", { parameters })).toBe(
    ":param arg0: One.\n:param arg1: After ``arg0``.",
  );
});

test("a result that Python does not get is not described", () => {
  const parameters = [{ declared: "size", name: "size", passed: "no" }] as const;
  expect(convert("@param size The size.\n@return A code.", { parameters, returned: [0] })).toBe(
    ":returns: ``size``: The size.",
  );
});

test.each([
  ["Use::\n\n    f();", "\nUse::\n\n    f();"],
  ["- a\n  b", "\n- a\n  b"],
  ["- a\n  b\n- c", "- a\n  b\n- c"],
])("%j keeps its indentation in Python", (docstring, kept) => {
  expect(safeFromDedent(docstring)).toBe(kept);
});

test.each([
  ["``vector<int>`` or vector<int>, :math:`a_1`", "`vector<int>` or vector\\<int>, $a_1$"],
  [":param from\\_: One.\n:returns: Two.", "- **Parameter** `from_`: One.\n- **Returns**: Two."],
  [".. seealso:: f()", "- **See also**: f()"],
  ["Use::\n\n    a < b\n\nDone.", "Use:\n\n```\na < b\n```\n\nDone."],
  [".. math::\n\n   x", "$$\nx\n$$"],
])("the reference shows %j in Markdown", (docstring, markdown) => {
  expect(markdownOf(docstring)).toBe(markdown);
});
