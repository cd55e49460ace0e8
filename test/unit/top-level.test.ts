import { readPreprocessed } from "../../src/castxml/preprocessed.ts";
import { topDeclarationsIn } from "../../src/castxml/top-level.ts";

const read = (code: string) => topDeclarationsIn(readPreprocessed(`# 1 "a.hpp"\n${code}`).tokens);

test.each([
  ["namespace a::b { struct S : Base<int> { int f(); }; }", "S"],
  ["template <class T = Policy<int>> class Box final {};", "Box"],
  ["struct Outer::Inner {};", "Outer Inner"],
  ["struct Handle;", "Handle"],
  ["struct Later; struct Later {};", "Later"],
  ["enum Colour : int { red, green = 2 };", "Colour red green"],
  ["enum class Mode { on };", "Mode"],
  ["typedef struct { int x; } Point, *PointPtr;", "Point PointPtr"],
  ["using Id = std::map<int, int>; using other::name;", "Id name"],
  ['extern "C" { int f(int); extern int level; }', "f level"],
  ["inline std::string Tree::name() const { return {}; }", "name Tree"],
  ["inline Tree& Tree::operator=(const Tree&) = default;", "Tree"],
  ["constexpr int most = least + 1; const double half = 0.5;", "most half"],
  ["static_assert(sizeof(int) == 4);", ""],
])("`%s` is known by its names", (code, names) => {
  const all = read(code);
  expect(all.flatMap((each) => each.names).join(" ")).toBe(names);
  expect(all.map(({ isPlain }) => isPlain)).not.toContain(false);
});

test.each([
  "bool operator==(A, B);",
  "template <> struct Weight<Stone> {};",
  "template <class T> struct Weight<T*> {};",
  "template <> inline int rank(Guest) { return 1; }",
  "template <class T> constexpr bool is_small<T*> = true;",
  "template class Box<int>;",
  "extern template class Box<int>;",
  "using namespace other;",
  "using enum Mode;",
  "using other::operator+;",
  "namespace fs = std::filesystem;",
  "inline namespace v1 {}",
  'inline Registrar entry{"name"};',
  'const Registrar entry = "name";',
  "struct Registrar {} entry;",
  "static union { int a; };",
  "typedef void (*Callback)(int);",
  "int f(), g();",
])("`%s` may bear on code that does not name it", (code) => {
  expect(read(code).map(({ isPlain }) => isPlain)).toContain(false);
});

test("a declaration belongs also to the file whose braces it is in", () => {
  const [inner] = read('namespace a {\n# 1 "b.hpp"\nstruct S {};\n# 3 "a.hpp"\n}');
  expect(inner.files).toEqual(["b.hpp", "a.hpp"]);
});
