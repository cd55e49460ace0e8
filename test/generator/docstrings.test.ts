import { Workspace } from "../support/tools.ts";

const header = String.raw`
#define LIMIT 3  // A macro.
// A class.
struct Pot {
    // A constructor.
    Pot(int);
    int soil;  // A field.
    // A member template.
    template <class T> int size() const { return sizeof(T); }
    // An operator.
    bool operator==(const Pot&) const;
};
// A class template.
template <class T> struct Tray {
    /// Its own.
    T first;  // Not this
    T second;
    // A member of a template.
    T get() const { return first; }
};
// Not this
template struct Tray<int>;
using IntTray = Tray<int>;
// An enum.
enum class Leaf { Oval,  // An enumerator.
                  Round };
// A type with no name.
typedef struct { int x; } Spot;
// A variable.
extern int pots;
// Ends with """ */ ??/ and \ .
int odd();
// Its comment.
int water();
int prune();
`;

test("plain comments and files give docstrings", async () => {
  const workspace = new Workspace({
    "a.hpp": header,
    "text/module.rst": "The module, in ${HOME}.\r\n",
    "text/all.rst":
      "// @snippet a\n  First.\n\n  Second.\n// @snippet a\n// @snippet b\nLast.\n// @snippet b\n",
    "wrapper_input.yml": `discover: {headers: [a.hpp]}
customization:
  doc: {file: text/module.rst}
  macros: [LIMIT]
  members:
    Pot::size: {inst: [int]}
    water: {doc: {prepend: {file: text/all.rst, snippet: a}, append: {file: text/all.rst, snippet: b}}}
    prune: {doc: {prepend: , append: Inline.}}`,
  });
  await workspace.mustGenerate("--depfile", "m.d");
  const stubs = workspace.files("out").filter((name) => name.endsWith(".pyi"));
  const texts = await workspace.python(`import ast, inspect, json
tree = ast.parse(open(${JSON.stringify(workspace.path("out", stubs[0]))}).read())
found = [n.value.value for n in ast.walk(tree) if isinstance(n, ast.Expr)]
print(json.dumps([inspect.cleandoc(each).strip() for each in found if each is not ...]))`);
  expect(JSON.parse(texts).sort()).toEqual(
    [
      ...header.match(/(?<=\/\/ )An? .*/g),
      "Its own.",
      'Ends with """ \\*/ ??/ and \\\\ .',
      "The module, in ${HOME}.",
      "First.\n\nSecond.\n\nIts comment.\n\nLast.",
      "Inline.",
    ].sort(),
  );
  expect(workspace.read("m.d")).toMatch(/text\/module\.rst[^]*text\/all\.rst/);
});

test("mistakes in where the text comes from are reported together", async () => {
  const workspace = new Workspace({
    "a.hpp": "int a(), b(), c(), d();",
    "all.rst": "// @snippet first\n// @snippet first\n",
    "html/index.xml": "<html/>",
    "wrapper_input.yml": `discover: {headers: [a.hpp]}
customization:
  members:
    a: {doc: {file: none.rst}}
    b: {doc: {append: {file: all.rst, snippet: frist}}}
    c: {doc: {snippet: first}}
    d: {doc: {fille: all.rst}}`,
  });
  const folders = ["none", ".", "html"].flatMap((name) => ["--doxygen_xml", name]);
  const { exitCode, stderr } = await workspace.generate(...folders);
  for (const message of [
    /cannot read the doc file none\.rst/,
    /no two lines `\/\/ @snippet frist`[^]*did you mean `first`/,
    /this text names no `file`/,
    /unknown key `fille`[^]*did you mean `file`/,
    /bad-doxygen-xml.*none does not exist/,
    /bad-doxygen-xml.* has no index\.xml/,
    /bad-doxygen-xml.*html\/index\.xml is not Doxygen's XML/,
  ])
    expect(stderr).toMatch(message);
  expect(exitCode).toBe(1);
});
