/** Composes headers from the constructs that AutoBind promises to bind or explain. */
import fc from "fast-check";
import { format, given, passed, prelude, result, value } from "./random-types.ts";

const defaults = fc.constantFrom(
  "int % = 3",
  "unsigned % = -1",
  "double % = 1",
  "bool % = !0",
  'std::string % = "a"',
  "const char* % = nullptr",
  "given::Plain % = given::B",
  "given::Scoped % = {}",
  "const given::Value& % = {}",
  "given::NoDefault % = 2",
  "given::Poly* % = nullptr",
  "std::vector<int> % = {1, 2}",
  "void* % = nullptr",
  "std::FILE* % = stdout",
  "int % = std::rand()",
  "std::string* % = nullptr",
  "given::Excluded % = {}",
  "std::optional<int> % = {}",
);
const names = fc.shuffledSubarray(
  [
    "a",
    "from",
    "self",
    "count",
    "value",
    "end",
    "None",
    "cls",
    "m",
    "py",
    "python",
    "scope",
    "made",
  ],
  { minLength: 5, maxLength: 5 },
);
const parameters = fc
  .tuple(fc.array(passed, { maxLength: 2 }), fc.array(defaults, { maxLength: 2 }), names)
  .map(([types, optional, taken]) =>
    [...types.map((type) => `${type} %`), ...optional]
      .map((text, index) => text.replace("%", taken[index]))
      .join(", "),
  );

/** A declaration's code with `@` for its name, and the name of its row if that is another. */
type Declaration = { code: string; row?: string };
const named = (code: fc.Arbitrary<string>): fc.Arbitrary<Declaration> =>
  code.map((text) => ({ code: text }));
const body = " { throw 0; }";

const operator = (symbols: string[], takes: fc.Arbitrary<string>) =>
  fc.tuple(fc.constantFrom(...symbols), result, takes).map(([symbol, gives, list]) => ({
    code: `${gives} operator${symbol}(${list})${body}`,
    row: `operator${symbol}`,
  }));

const member = fc.oneof(
  {
    weight: 3,
    arbitrary: named(
      format(
        `% @(%)%${body}`,
        result,
        parameters,
        fc.constantFrom("", " const", " &", " const&", " &&"),
      ),
    ),
  },
  {
    weight: 3,
    arbitrary: named(
      format(
        "virtual % @(%)%",
        result,
        parameters,
        fc.constantFrom(body, ` const${body}`, " = 0;", " noexcept { std::abort(); }"),
      ),
    ),
  },
  named(format(`static % @(%)${body}`, result, parameters)),
  named(format("% @(%);", result, parameters)),
  {
    weight: 3,
    arbitrary: named(
      format("% %@%;", value, fc.constantFrom("", "", "const "), fc.constantFrom("", "", "[2]")),
    ),
  },
  named(
    fc.constantFrom(
      "unsigned @ : 2;",
      "static constexpr int @ = 1;",
      "static inline std::string @;",
      "enum @ { @_one };",
      "using @ = given::Value;",
      "template <class T> void @(T) {}",
      "struct @ {};",
      "given::Value& @;",
    ),
  ),
  operator(["+", "-", "*", "==", "<", "+=", "<<", "[]", "()"], passed),
  operator(["!", "~", "++"], fc.constant("")),
  parameters.map((list) => ({ code: `$(${list});`, row: "$" })),
);

const record = fc.record({
  bases: fc.shuffledSubarray(given("Value Poly Abstract Handle Excluded Error Pinned Box<int>"), {
    maxLength: 2,
  }),
  virtual: fc.boolean(),
  final: fc.constantFrom("", "", "", " final"),
  members: fc.uniqueArray(member, { maxLength: 6, selector: ({ code, row }) => row ?? code }),
  hidden: fc.tuple(fc.constantFrom("protected", "private"), fc.array(member, { maxLength: 2 })),
});

const free = fc.oneof(
  format(`struct @ { @(%)${body} };`, parameters),
  { weight: 6, arbitrary: format(`inline % @(%)${body}`, result, parameters) },
  format("% @(%);", result, parameters),
  format("using @ = %;", value),
  format("extern % @;", value),
  fc.constantFrom(
    "constexpr double @ = 1.5;",
    "inline std::vector<int> @;",
    "enum class @ { None, mro };",
    "template <class T> T @(T t) { return t; }",
    "inline int @(int, ...) { return 0; }",
  ),
);

export interface RandomHeader {
  text: string;
  /** The qualified name of each public declaration that is not given. */
  declared: string[];
}

export const randomHeader: fc.Arbitrary<RandomHeader> = fc
  .tuple(
    fc.array(record, { minLength: 8, maxLength: 12 }),
    fc.array(free, { minLength: 20, maxLength: 30 }),
  )
  .map(([records, declarations]) => {
    const declared: string[] = [];
    const lines = records.map(
      ({ bases, virtual, final, members, hidden: [access, others] }, index) => {
        const name = `Class${index}`;
        const spell = ({ code }: Declaration, own: string) =>
          `    ${code.replaceAll("@", own).replace("$", name)}`;
        declared.push(
          name,
          ...members.map(
            ({ row }, position) => `${name}::${row?.replace("$", name) ?? `member${position}`}`,
          ),
        );
        return [
          `struct ${name}${final}${bases.length ? " : " : ""}${bases.map((base) => (virtual ? `virtual ${base}` : base)).join(", ")} {`,
          ...members.map((each, position) => spell(each, `member${position}`)),
          `${access}:`,
          ...others
            .filter(({ row }) => !row)
            .map((each, position) => spell(each, `hidden${position}`)),
          "};",
        ].join("\n");
      },
    );
    lines.push(...declarations.map((code, index) => code.replaceAll("@", `free${index}`)));
    declared.push(...declarations.map((_, index) => `free${index}`));
    return {
      text: `${prelude}namespace made {\n${lines.join("\n")}\n}\n`,
      declared: declared.map((name) => `made::${name}`),
    };
  });
