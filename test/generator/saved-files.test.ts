import { limits } from "../../src/spec/limits.ts";
import { savings, windows1252 } from "../support/saving.ts";
import { Workspace } from "../support/tools.ts";

const header = `/// Café – “units”.
enum Unit {
  /// In °.
  Null,
  True  ///< In mètres.
};
/**
 * Boîte.
 * @tparam T What it holds.
 */
template <class T, class U> struct N {
  /// Costs 5 €.
  T get() const { return {}; }
};
#ifdef WANTED
/// Après.
inline int Off(int a = \\
  3) { return a; }
#endif
`;

const project = (include: string, slash: string) => ({
  "wrapper_input.yml": `# Zoë\nclasses:\n  N: {file: geo${slash}a.hpp, inst: [[int, N<int, int>]]}\ncustomization:\n  imports: [rules${slash}more.yml]\n`,
  "rules/more.yml": `enums: {Unit: }\nfunctions: {Off: }\ncustomization:\n  inject: {end: {file: ..${slash}end.cpp}}\n`,
  "end.cpp": "// déjà\n// vu\n",
  "config.yml": `include_dirs: [.${slash}${include}]\nblocks_dir: blocks\n`,
  "flags.txt": "defines: WANTED\nc_std: -std=c++17\n",
  "blocks/enum_val_fmt.njk": "/* é */\n",
});

async function generate(workspace: Workspace) {
  const { exitCode, stderr } = await workspace.generate("-cg", "config.yml", "-rs", "flags.txt");
  expect({ exitCode, stderr }).toEqual({
    exitCode: 0,
    stderr: expect.not.stringContaining("warning"),
  });
  // A `#line` names the file that the user's code is from.
  return JSON.stringify(workspace.contents("out")).replaceAll(workspace.folder, "");
}

let reference: string;
beforeAll(async () => {
  reference = await generate(
    new Workspace({ ...project("include", "/"), "include/geo/a.hpp": header }),
  );
});

test("clean files give the comments as docstrings", () => {
  for (const text of ["Café – “units”.", "Boîte.", "Costs 5 €.", "Après.", "déjà", "/* é */"])
    expect(reference).toContain(text);
});

test.each([
  ["UTF-16LE", "Windows-1252 in comments"],
  ["Windows-1252 in comments", "a BOM"],
  ["a BOM", "CR"],
])("files with %s and a header with %s, in folders with spaces and accents", async (own, other) => {
  const include = own.startsWith("Windows") ? "my include" : "en-têtes 日本";
  const files = Object.entries(project(include, "\\")).map(([name, text]) => [
    name,
    savings[own](text),
  ]);
  const workspace = new Workspace(
    { ...Object.fromEntries(files), [`${include}/geo/a.hpp`]: savings[other](header) },
    "Zoë & Åsa (2) ",
  );
  expect(await generate(workspace)).toBe(reference);
});

const discovered = { "wrapper_input.yml": "discover: {headers: [a.hpp]}" };

test("a header in UTF-16 is named as such", async () => {
  const workspace = new Workspace({ ...discovered, "a.hpp": savings["UTF-16LE"](header) });
  expect(await workspace.generate()).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("the header a.hpp is saved as UTF-16LE"),
  });
});

test("a header that two editors have saved keeps the accents of both", async () => {
  const parts = [windows1252("/// Café\n"), Buffer.from("/// crème.\nstruct A {};\n")];
  const workspace = new Workspace({ ...discovered, "a.hpp": Buffer.concat(parts) });
  await workspace.mustGenerate("--docs_only");
  expect(Object.values(workspace.contents("out")).join()).toContain("Café\ncrème.");
});

test("discovery stops at the limit on instances", async () => {
  const aliases = Array.from(
    { length: limits.instances + 1 },
    (_, at) => `using A${at} = Box<${at}>;`,
  );
  const workspace = new Workspace({
    ...discovered,
    "a.hpp": ["template <int N> struct Box {};", ...aliases].join("\n"),
  });
  expect(await workspace.generate()).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("error[limit-exceeded]: the module has more than 10,000"),
  });
});
