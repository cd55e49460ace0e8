import { Project } from "../cmake/project.ts";
import { checkStubs } from "../support/fixtures.ts";

const files = {
  "base/CMakeLists.txt": `
    add_library(shapes SHARED shapes.cpp)
    autobind_add_module(base YAML_INPUT base.yml CONFIG_INPUT config.yml DESTINATION \${out} LINK_LIBRARIES shapes)`,
  "base/config.yml": "top_python_module: kit",
  "base/shapes.hpp": `#pragma once
    #include <memory>
    #include <stdexcept>
    #include <vector>
    #include "tools.hpp"
    namespace geo {
    inline bag::Ruler ruler() { return {}; }
    inline Tape tape() { return {}; }
    ticket* take();
    enum class Unit { Metre, Foot };
    enum class Side { Left };
    struct Token { int id = 3; };
    struct Fault : std::out_of_range { using out_of_range::out_of_range; };
    struct Shape {
      virtual ~Shape();
      virtual int area() const { return 1; }
      std::vector<int> marks;
    };
    inline int measure(const Shape& shape) { return shape.area(); }
    inline Shape* same(Shape* shape) { return shape; }
    struct Points { int value; };
    struct Panel { virtual ~Panel() = default; virtual int panelSize() const { return 1; } };
    struct Judge : Panel {
      virtual int topScore() const { return 1; }
      virtual int verdict() const { return 1; }
      virtual bool lookUp(int key, int* found) const { return *found = key, true; }
      virtual int sum(const int*, int) const { return 0; }
      virtual Points award(Points given) const { return given; }
      virtual long long twice(long long number) const { return number; }
    };
    inline std::vector<long long> hear(const Judge& judge) {
      int found = 0;
      const int values[] = {1, 2, 3};
      judge.lookUp(4, &found);
      return {judge.panelSize(), judge.topScore(), judge.verdict(), found, judge.sum(values, 3), judge.award({5}).value, judge.twice(6)};
    }
    }`,
  "base/tools.hpp": `#pragma once
    struct ticket;
    namespace bag { struct Ruler { int cm = 30; }; }
    namespace geo { struct Tape { int cm = 200; }; }`,
  "stubtest.txt": "(.*\\.__pybind11_module_local_.*)?\nkit.(base|apart).IntVector.__buffer__",
  "base/shapes.cpp":
    '#include "shapes.hpp"\ngeo::Shape::~Shape() = default;\nticket* geo::take() { static int one; return reinterpret_cast<ticket*>(&one); }',
  "base/base.yml": `
discover: {headers: [shapes.hpp]}
customization:
  containers: {IntVector: "std::vector<int>"}
  includes: [digits.hpp]
  conversions: {geo::Points: {type: int, to_cpp: "geo::Points{$value}", to_python: $value.value}}
  members:
    geo::Token: {module_local: true}
    geo::Side: {module_local: true}
    geo::Panel: {exclude: true}
    geo::Judge:
      snake_case: true
      members:
        verdict: {name: rule}
        lookUp: {arguments: {found: {direction: out}}}
        sum: {arguments: {1: {length: $2}}}
        twice: {arguments: {number: {type: std::string, to_cpp: from_digits($value), to_python: std::to_string($value)}}}`,
  "base/digits.hpp":
    "#pragma once\n#include <string>\ninline long long from_digits(const std::string& text) { return std::stoll(text); }",
  "square.hpp": `#pragma once
    #include "shapes.hpp"
    namespace geo {
    struct Square : Shape { int corners() const { return 4; } };
    struct Referee : Judge { int topScore() const override { return 2; } };
    struct Crooked : Fault { Crooked() : Fault("crooked") {} };
    inline std::unique_ptr<Shape> square() { return std::make_unique<Square>(); }
    inline int reach(const bag::Ruler& ruler, const Tape& tape, ticket* given) { return ruler.cm + tape.cm + (given == take()); }
    inline Unit other(Unit) { return Unit::Foot; }
    inline Side same_side(Side side) { return side; }
    inline std::vector<Token> tokens(Token token) { return {token}; }
    inline std::vector<int>& mark(Shape& shape) { return shape.marks.push_back(7), shape.marks; }
    inline void fail(bool own) { if (own) throw Crooked(); throw Fault("fault"); }
    }`,
  "config.yml": "top_python_module: kit",
  "derived.yml": "discover: {headers: [square.hpp], namespaces: [geo], exclude: [geo::Panel]}",
  "top.hpp":
    '#include "square.hpp"\nstruct Umpire : geo::Referee {};\ninline int both(const geo::Square& a, const geo::Shape& b) { return a.corners() + b.area(); }',
  "top.yml": "functions: {both: {file: top.hpp}}\nclasses: {Umpire: {file: top.hpp}}",
  "apart.hpp": `#include <vector>
    namespace geo { struct Token { int id = 3; }; enum class Side { Left }; }
    inline std::vector<int> odd(geo::Token, geo::Side) { return {1, 3}; }`,
  "apart.yml": `
discover: {headers: [apart.hpp]}
customization: {module_local: true, containers: {IntVector: "std::vector<int>"}}`,
};

/** Builds modules that share types, with these settings of CMake. */
export function describeLinking(settings: Record<string, string>) {
  const project = new Project(
    `find_package(AutoBind REQUIRED)
   set(out \${CMAKE_BINARY_DIR}/out/kit)
   add_subdirectory(base)
   autobind_add_module(derived YAML_INPUT derived.yml CONFIG_INPUT config.yml DESTINATION \${out} LINK_LIBRARIES base)
   autobind_add_module(top YAML_INPUT top.yml DESTINATION \${out} LINK_LIBRARIES derived)
   autobind_add_module(apart YAML_INPUT apart.yml DESTINATION \${out})`,
    files,
  );
  const python = (code: string) => project.python(code, "build/out");

  beforeAll(async () => {
    await project.configure(
      "-G",
      "Ninja",
      ...Object.entries(settings).map(([name, value]) => `-D${name}=${value}`),
    );
    await project.build();
  });

  test.each(["base, derived", "derived, base"])(
    "a class derives from another module's, importing %s",
    async (order) => {
      const code = `from kit import ${order}
square = derived.geo.square()
print(type(square).__mro__[1] is base.geo.Shape, base.geo.measure(square), base.geo.same(square) is square)`;
      expect(await python(code)).toBe("True 1 True");
    },
  );

  test("the linked module is found outside its package too", async () => {
    expect(
      await project.python("import derived; print(derived.geo.square().area())", "build/out/kit"),
    ).toBe("1");
  });

  test("the stubs of each module name the other's types", async () => {
    project.write({ "build/out/kit/__init__.py": "" });
    await checkStubs(
      "kit",
      project.path("build/out"),
      project.path("stubtest.txt"),
      settings.AUTOBIND_BACKEND,
    );
  });

  test("shared types are not bound twice", async () => {
    const rows = project.rows("build/out/kit/derived.report.json");
    expect(rows.find(({ name }) => name === "geo::Shape")).toMatchObject({
      status: "excluded",
      code: "other-module",
    });
    expect(
      await python(
        "from kit import derived; print(hasattr(derived.geo, 'Shape'), hasattr(derived, 'IntVector'))",
      ),
    ).toBe("False False");
  });

  test("enums, containers and module-local types are shared", async () => {
    const code = `from kit import base, derived
geo, shape = base.geo, base.geo.Shape()
derived.geo.mark(shape).append(8)
print(derived.geo.other(geo.Unit.Metre) is geo.Unit.Foot, derived.geo.same_side(geo.Side.Left) is geo.Side.Left)
print(shape.marks, type(derived.geo.tokens(geo.Token())[0]) is geo.Token)`;
    expect(await python(code)).toBe("True True\nIntVector([7, 8]) True");
  });

  test("related types and handles pass to a module that links theirs", async () => {
    const code = `from kit import base, derived
print(derived.geo.reach(base.geo.ruler(), derived.geo.Tape(), base.geo.take()), base.geo.tape().cm)`;
    expect(await python(code)).toBe("231 200");
  });

  test("an override can call a method of the other module through super()", async () => {
    const code = `from kit import base, derived
class Big(derived.geo.Square):
    def area(self): return super().area() + 10
print(base.geo.measure(Big()))`;
    expect(await python(code)).toBe("11");
  });

  test.each(["derived.geo.Referee", "top.Umpire"])(
    "overrides of %s have the names and signatures that the first module chose",
    async (parent) => {
      const code = `from kit import base, derived, top
class Own(${parent}):
    def panel_size(self): return 10
    def top_score(self): return super().top_score() + 20
    def rule(self): return 30
    def look_up(self, key): return True, key + 40
    def sum(self, values): return sum(values) + 50
    def award(self, given): return given + 60
    def twice(self, number): return int(number * 2)
class Older(${parent}):
    def topScore(self): return 7
print(base.geo.hear(Own()), base.geo.hear(Older())[1])`;
      expect(await python(code)).toBe("[10, 22, 30, 44, 56, 65, 66] 7");
    },
  );

  test("exceptions keep their hierarchy across modules", async () => {
    const code = `from kit import base, derived
for own in [True, False]:
    try: derived.geo.fail(own)
    except base.geo.Fault as error: print(type(error).__name__, error, isinstance(error, IndexError))`;
    expect(await python(code)).toBe("Crooked crooked True\nFault fault True");
  });

  test("types are shared through a module in between", async () => {
    expect(
      await python(
        "from kit import top, derived; print(top.both(derived.geo.Square(), derived.geo.square()))",
      ),
    ).toBe("5");
  });

  test.each(["base, apart", "apart, base"])(
    "unrelated modules with the same types load together, as %s",
    async (order) => {
      const code = `from kit import ${order}
shape = base.geo.Shape()
shape.marks = apart.odd(apart.geo.Token(), apart.geo.Side.Left)
print(shape.marks, apart.IntVector is base.IntVector)`;
      expect(await python(code)).toBe("IntVector([1, 3]) False");
    },
  );
}
