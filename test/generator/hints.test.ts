import { Workspace } from "../support/tools.ts";

const header = `
#include <cstddef>
#include <string>
namespace art {
enum Tone { Dark = 3 };
template <class T> struct Brush { T width = 2; };
struct Easel { int legs = 3; };
template <class T, int N> struct Row { T cells[N] = {}; };
template <class T> T twice(T value) { return value + value; }
}
namespace shop {
inline int paint(art::Brush<int> brush, art::Tone tone, const art::Easel& easel) {
    return brush.width + tone + easel.legs;
}
inline void bump(int* count) { ++*count; }
inline int peek(const int* size) { return *size; }
inline double sum(const double* values, std::size_t count) { return count ? values[0] + sum(values + 1, count - 1) : 0; }
inline int* counter() { static int count = 7; return &count; }
template <class T> T thrice(T value) { return 3 * value; }
template <class T, int N> struct Shelf { int size() const { return N; } };
struct Till {
    int total = 0;
    template <class T> void add(T amount) { total += amount; }
    void label(std::string&& text) { total = static_cast<int>(text.size()); }
    operator std::string() const { return std::to_string(total); }
    static int count() { return 1; }
    int count(int more) const { return total + more; }
};
inline Till& operator++(Till& till) { ++till.total; return till; }
inline bool operator!(const Till& till) { return till.total == 0; }
}`;

const calls = `
import m
shop, art = m.shop, m.art
till = shop.Till()
assert shop.logical_not(till)
till.label("four")
till.add(2)
shop.increment(till)
print(
    shop.paint(art.Brush_int(), art.Tone.Dark, art.Easel()), shop.bump(1), shop.peek(4),
    shop.sum([1.5, 2]), shop.counter(), shop.thrice(2), shop.Shelf_int_1().size(), till.to_std_string(),
)`;

test("each hint, appended to the wrapper file, binds its declaration", async () => {
  const workspace = new Workspace({
    "a.hpp": header,
    "wrapper_input.yml": "discover: {headers: [a.hpp], namespaces: [shop], paths: [a.hpp]}\n",
  });
  await workspace.mustGenerate();
  const skipped = workspace.rows().filter(({ status }) => status === "skipped");
  expect(skipped.length).toBeGreaterThan(10);
  expect(skipped.filter(({ hint }) => !hint)).toEqual([]);
  const hints = skipped.map(({ hint }) => `${hint}\n`).join("");
  workspace.write({ "wrapper_input.yml": workspace.read("wrapper_input.yml") + hints });

  const { exitCode, stderr } = await workspace.generate();
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: "" });
  expect(workspace.rows().filter(({ status }) => status === "skipped")).toEqual([]);
  await workspace.compile();
  expect(await workspace.python(calls)).toBe("8 2 4 3.5 7 6 1 7");
});

test("no rule is offered where the header does not support it", async () => {
  const workspace = new Workspace({
    "a.hpp": `
#include <cstddef>
inline int compress(unsigned char* dest, unsigned long* destLen, const unsigned char* source, unsigned long sourceLen) { return 0; }
inline std::size_t read_items(void* buf, std::size_t size, std::size_t nitems) { return 0; }
inline double norm(const double* x, int n, int stride) { return 0; }
inline void fill(int* values) {}`,
    "wrapper_input.yml": "discover: {headers: [a.hpp]}",
  });
  await workspace.mustGenerate();
  expect(workspace.rows()).toHaveLength(4);
  for (const { status, hint, reason } of workspace.rows()) {
    expect({ status, hint }).toEqual({ status: "skipped", hint: undefined });
    expect(reason).toContain("give its `length`");
  }
});
