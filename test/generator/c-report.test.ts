/** What the C target names and leaves out, and that its hints work. */
import { Workspace } from "../support/tools.ts";

const header = `#include <functional>
#include <variant>
#include <vector>
namespace a { inline int b_c() { return 1; } }
namespace a_b { inline int c() { return 2; } }
struct Tool { int size() const { return 1; } int cast() const { return 2; } };
inline int Tool_size() { return 3; }
struct Lamp_Bulb { bool lit() const { return true; } };
struct Lamp { struct Bulb {}; };
inline int Lamp_new_() { return 0; }
inline int release() { return 4; }
struct Point { int x; };
struct Pin { void aim(Point* point) { at = point; } Pin operator++(int) { return *this; } private: Point* at; };
struct Number { operator int() const { return 1; } operator long() const { return 2; } };
inline int either(std::variant<int, float>) { return 0; }
inline int partly(int a, void* trace = nullptr) { return trace ? 0 : a; }
inline void fill(double* values, int count) { while (count--) values[count] = 0; }
struct Base { virtual ~Base() = default; virtual int level(int) const { return 1; } };
struct Derived : Base { int level(int) const override { return 2; } };
struct Tape { virtual ~Tape() = default; virtual void play(int = 1) {} };
struct Spot { int x; };
struct Named : Spot {};
inline int total(const std::vector<Spot*>& all) { return all.size(); }
struct Tally { explicit Tally(int& count) : count(count) {} private: int& count; };
struct Pixel { union { struct { int red; } channels; int raw; }; };
inline int m_taken() { return 5; }
inline int taken() { return 6; }
`;
const wrapper = `discover: {headers: [a.hpp]}
customization: {members: {"Base::level": {c_name: level}, "Tape::play": {c_name: Tape_play}}}
`;

async function rowsFor(more = "") {
  const workspace = new Workspace({ "a.hpp": header, "wrapper_input.yml": wrapper + more });
  expect(await workspace.generate("--backend", "c", "-q")).toMatchObject({
    exitCode: 0,
    stderr: "",
  });
  return JSON.parse(workspace.read("out/m.report.json")).declarations;
}

let rows;
beforeAll(async () => {
  rows = await rowsFor();
});
const row = (name: string) => rows.find((each) => each.name === name);

test.each([
  ["a::b_c", "name-clash"],
  ["a_b::c", "name-clash"],
  ["Tool::size", "name-clash"],
  ["Tool_size", "name-clash"],
  ["Tool::cast", "name-clash"],
  ["release", "name-clash"],
  ["taken", "name-clash"],
  ["Lamp_Bulb", "name-clash"],
  ["Lamp::Bulb", "name-clash"],
  ["Lamp_Bulb::lit", "class-skipped"],
  ["Number::operator int", "name-clash"],
  ["Pin::aim", "unsupported-type"],
  ["Pin::operator++", "no-c-operator"],
  ["either", "unsupported-type"],
  ["fill", "ambiguous-pointer"],
])("%s is skipped as %s", (name, code) => {
  expect(row(name)).toMatchObject({ status: "skipped", code });
});

test("a row lists its C names, and says what a default hides", () => {
  expect(row("partly")).toMatchObject({ c: ["m_partly__int"], code: "parameter-dropped" });
  expect(row("Tool").c).toEqual(["m_Tool"]);
  expect(rows.flatMap(({ c = [] }) => c)).toContain("m_Pixel_channels_struct");
});

test("a row says what C cannot do with a bound declaration", () => {
  expect(row("Named").reason).toContain("its handle cannot serve as `Spot`");
  expect(row("total").reason).toContain("C cannot fill `m_vector_Spot_ptr`");
  expect(row("Tally::Tally").inferred).toEqual([
    "the object may go on using the caller's memory at `count`",
  ]);
});

test("c_name beats a shorter call", () => {
  expect(row("Tape::play").c).toEqual(["m_Tape_play", "m_Tape_play_override", "m_Tape_play_super"]);
});

test("c_name is not passed on to an override", () => {
  expect(row("Base::level").c).toEqual(["m_level", "m_level_override", "m_level_super"]);
  expect(row("Derived::level").c[0]).toBe("m_Derived_level__int");
});

test("the hints bind all that has one", async () => {
  const hinted = rows.filter(({ hint }) => hint);
  expect(hinted.length).toBeGreaterThan(12);
  const after = await rowsFor(hinted.map(({ hint }) => `${hint}\n`).join(""));
  expect(after.filter(({ status }) => status !== "bound").map(({ name }) => name)).toEqual([
    "either",
  ]);
});

test("a module whose own names the headers have is an error", async () => {
  const workspace = new Workspace({
    "a.hpp": "inline void m_release() {}",
    "wrapper_input.yml": "discover: {headers: [a.hpp]}",
  });
  const { exitCode, stderr } = await workspace.generate("--backend", "c");
  expect([exitCode, stderr]).toEqual([
    1,
    expect.stringContaining("the headers declare `m_release`"),
  ]);
});
