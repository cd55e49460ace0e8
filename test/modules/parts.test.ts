/** A part includes only some of the headers, and must behave as if it had all. */
import { Project } from "../cmake/project.ts";
import { backend } from "../support/tools.ts";

const leaves = Array.from({ length: 24 }, (_, index) => `Leaf${index}`);

/** What a class here does depends on a header that its own does not include. */
const headers: Record<string, string> = {
  "traits.hpp": `template <class T> struct Weight { static int of() { return 1; } };
template <class T> struct Scale { int weigh() const { return Weight<T>::of(); } };
struct Stone {};`,
  "heavy.hpp": "template <> struct Weight<Stone> { static int of() { return 9; } };",
  "quarry.hpp": "struct Quarry { int weigh() const { return Scale<Stone>().weigh(); } };",
  "greet.hpp": `template <class T> int rank(T) { return 1; }
struct Guest {};`,
  "overload.hpp": "inline int rank(Guest) { return 2; }",
  "host.hpp": "struct Host { int rank_guest() const { return rank(Guest()); } };",
  "width.hpp": "#define WIDTH 7\nstruct Ruler {};",
  "page.hpp": `struct Page {
#ifdef WIDTH
    int width() const { return WIDTH; }
#else
    int width() const { return 0; }
#endif
};`,
  "car.hpp": "struct Engine;\nstruct Car { Engine* engine() const; int wheels() const; };",
  "engine.hpp": "struct Engine { int power = 90; };",
  "car-inline.hpp": `inline Engine* Car::engine() const { static Engine one; return &one; }
inline int Car::wheels() const { return 4; }`,
  "standard.hpp": "#include <vector>\nstruct Shelf {};",
  "careless.hpp": "struct Bag { std::vector<int> items() const { return {1, 2}; } };",
  "registry.hpp": `inline int& plugins() { static int count = 0; return count; }
struct Plugins { int count() const { return plugins(); } };`,
  "plugin.hpp": "class Plugin { Plugin(); static inline const int number = ++plugins(); };",
  "tally.hpp": "static int tally = 0;\ninline int count_up() { return ++tally; }",
  "own-static.hpp": "static int ticket() { static int last = 0; return ++last; }",
  ...Object.fromEntries(
    ["Ann", "Bob", "Cy", "Di"].map((name) => [
      `${name}.hpp`,
      `struct ${name} { int count() { return count_up(); } int draw() { return ticket(); } };`,
    ]),
  ),
  ...Object.fromEntries(
    leaves.map((name) => [`${name}.hpp`, `struct ${name} { int id() const { return 1; } };`]),
  ),
};

const project = new Project(
  `find_package(AutoBind REQUIRED)
autobind_add_module(m YAML_INPUT a.yml CONFIG_INPUT config.yml DESTINATION out)
target_compile_options(m PRIVATE -Wall -Wextra -Wshadow -Werror)
target_compile_definitions(m PRIVATE AUTOBIND_RUNTIME_WARNINGS)`,
  {
    ...Object.fromEntries(
      Object.entries(headers).map(([name, text]) => [name, `#pragma once\n${text}\n`]),
    ),
    "a.yml": `discover: {headers: [${Object.keys(headers).join()}]}`,
    "config.yml": `shards: 4\nbackend: ${backend}`,
  },
);
const python = (code: string) => project.python(`from m import *; import m; ${code}`, "build/out");

beforeAll(async () => {
  await project.configure("-G", "Ninja");
  await project.build();
});

test("no part has all the headers", () => {
  for (const part of [1, 2, 3, 4])
    expect(project.read(`build/out/m.part${part}.cpp`)).not.toContain("m.bindings.hpp");
});

test.each([
  ["a specialisation", "Quarry().weigh()", "9"],
  ["an overload", "Host().rank_guest()", "2"],
  ["a macro", "Page().width()", "7"],
  ["a class that is only declared", "Car().engine().power", "90"],
  ["a method that is defined elsewhere", "Car().wheels()", "4"],
  ["a standard header", "Bag().items()", "[1, 2]"],
  ["an object that registers itself", "Plugins().count()", "1"],
  [
    "a static variable",
    "[each().count() for each in (Ann, Bob, Cy, Di)], m.tally",
    "[1, 2, 3, 4] 4",
  ],
  [
    "a static function's variable",
    "[each().draw() for each in (Ann, Bob, Cy, Di)], ticket()",
    "[1, 2, 3, 4] 5",
  ],
])("%s counts", async (_, code, printed) => {
  expect(await python(`print(${code})`)).toBe(printed);
});

test("an edit to one header compiles one part", async () => {
  project.write({
    "Leaf7.hpp":
      "#pragma once\nstruct Leaf7 { int id() const { return 2; } int more() { return 3; } };",
  });
  expect((await project.build()).match(/Building CXX/g)).toHaveLength(1);
  expect(await python("print(Leaf7().id(), Leaf7().more(), Leaf8().id())")).toBe("2 3 1");
});
