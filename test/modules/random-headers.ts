/** Composes headers from the constructs that AutoBind promises to bind or explain. */
import fc from "fast-check";

const prelude = `#pragma once
${"array chrono complex cstdio deque filesystem functional iosfwd list map memory mutex optional set stdexcept string string_view tuple unordered_map valarray variant vector"
  .split(" ")
  .map((name) => `#include <${name}>`)
  .join("\n")}
namespace given {
enum Plain { A, B };
enum class Scoped : char { X, Y };
struct Value { int x = 0; bool operator<(const Value&) const { return false; } };
struct Equal { bool operator==(const Equal&) const { return true; } };
struct NoDefault { NoDefault(int) {} };
struct Constant { const int x = 1; };
struct MoveOnly { MoveOnly() = default; MoveOnly(MoveOnly&&) = default; MoveOnly& operator=(MoveOnly&&) = default; };
struct Pinned { Pinned() = default; Pinned(const Pinned&) = delete; };
struct Seeming { std::vector<std::unique_ptr<int>> all; };
struct Handle { Value* value = nullptr; };
struct Poly { virtual ~Poly() = default; virtual int f() { return 1; } };
struct Shared : std::enable_shared_from_this<Shared> { virtual ~Shared() = default; virtual void f() {} };
struct Error : std::runtime_error { Error() : std::runtime_error("") {} };
union Either { int i; float f; };
struct Abstract { virtual ~Abstract() = default; virtual void g() = 0; };
class Immortal { ~Immortal() = default; };
struct Incomplete;
struct Excluded {};
template <class T> struct Box { T item; T twice() const { return item + item; } };
}
`;

const given = (names: string) => names.split(" ").map((name) => `given::${name}`);
const scalars = [
  "bool",
  "char",
  "signed char",
  "unsigned char",
  "short",
  "int",
  "unsigned",
  "long long",
  "std::size_t",
  "float",
  "double",
  "long double",
  "wchar_t",
  "char16_t",
];
const keys = fc.constantFrom(
  "int",
  "bool",
  "std::string",
  "given::Plain",
  "given::Value",
  "given::Value*",
  "std::pair<int, char>",
  "std::vector<int>",
);
const classes = fc.constantFrom(
  ...given(
    "Value Equal NoDefault Constant MoveOnly Pinned Seeming Handle Poly Shared Error Either Excluded",
  ),
);
const pointees = fc.oneof(classes, fc.constantFrom(...given("Abstract Immortal Incomplete")));
const simple = fc.constantFrom(
  ...scalars,
  ...given("Plain Scoped"),
  "std::string",
  "std::wstring",
  "std::string_view",
  "const char*",
  "const wchar_t*",
  "std::nullptr_t",
  "std::complex<float>",
  "std::chrono::seconds",
  "std::filesystem::path",
  "std::monostate",
  "std::byte",
  "std::valarray<double>",
  "void*",
  "int*",
  "char*",
  "std::FILE*",
  "std::mutex*",
  "std::weak_ptr<given::Value>",
  "std::shared_ptr<int>",
  "given::Value**",
);

const format = (template: string, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((values) => template.replace(/%/g, () => values.shift()));

const { value, passed, result } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(simple, classes, format("%*", pointees), format("const %*", pointees)),
    fc.oneof(
      format(
        "std::%_ptr<%%>",
        fc.constantFrom("unique", "shared"),
        fc.constantFrom("", "const "),
        classes,
      ),
      format("std::reference_wrapper<%>", classes),
      format(
        "%<%>",
        fc.constantFrom("std::vector", "std::list", "std::deque", "std::optional", "given::Box"),
        tie("value"),
      ),
      format("std::array<%, 2>", tie("value")),
      format("std::set<%>", keys),
      format("std::map<%, %>", keys, tie("value")),
      format("std::unordered_map<int, %>", tie("value")),
      format(
        "std::%<%, %>",
        fc.constantFrom("pair", "tuple", "variant"),
        tie("value"),
        tie("value"),
      ),
      format("std::function<%(%)>", tie("result"), tie("passed")),
    ),
  ),
  passed: fc.oneof(
    tie("value"),
    format(
      "%%",
      tie("value"),
      fc.constantFrom(" const&", " const&", "&", "&", " const&", "*", " const*", "&&"),
    ),
    format("%%", pointees, fc.constantFrom("&", " const&")),
  ),
  result: fc.oneof(fc.constant("void"), tie("passed"), tie("passed")),
}));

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
