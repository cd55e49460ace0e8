/** Random C++ types, and the declarations that they are made from. */
import fc from "fast-check";

export const prelude = `#pragma once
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

export const given = (names: string) => names.split(" ").map((name) => `given::${name}`);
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

export const format = (template: string, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((values) => template.replace(/%/g, () => values.shift()));

export const { value, passed, result } = fc.letrec((tie) => ({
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
