/** Names the module of a new project. */
import path from "node:path";
import type { AnyBackendName } from "../backends.ts";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { run } from "../toolchain/run.ts";
import { findPython } from "./python.ts";

const saysNothing = /^(api|all|core|common|index|lib|main|public|inc|include|src|sources?|tmp)$/;
const reservedTarget = /^(all|clean|help|install|test|package|edit_cache|rebuild_cache)$/;

function identifierFrom(text: string): string {
  const words = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return (words ?? []).join("_").replace(/^(?=\d)/, "lib");
}

/** Who has the name already. Python's standard library comes before an installed module. */
async function ownerOf(
  name: string,
  backend: AnyBackendName,
): Promise<"CMake" | "Python" | undefined> {
  if (reservedTarget.test(name)) return "CMake";
  const python = backend === "c" ? undefined : findPython();
  const code = `import importlib.util, keyword
assert keyword.iskeyword("${name}") or importlib.util.find_spec("${name}")`;
  return python && (await run(python, ["-I", "-S", "-c", code])).ok ? "Python" : undefined;
}

/** One header gives its name. Otherwise it is the namespace's, the headers' folder's or the project's. */
export async function moduleNameFor(
  headers: readonly string[],
  namespace: string | undefined,
  root: string,
  backend: AnyBackendName,
): Promise<string> {
  const stems = headers.map((file) => path.parse(file).name);
  const folders = [...new Set(headers.map((file) => path.basename(path.dirname(file))))];
  const names = [
    stems.length === 1 ? stems : [],
    namespace?.split("::").slice(-1) ?? [],
    folders.length === 1 ? folders : [],
    path.basename(root),
    stems,
  ]
    .flat()
    .map(identifierFrom)
    .filter(Boolean);
  const name = names.find((each) => !saysNothing.test(each)) ?? names[0] ?? "bindings";
  return (await ownerOf(name, backend)) ? `${name}_cpp` : name;
}

export async function checkModuleName(
  name: string,
  backend: AnyBackendName,
  diagnostics: Diagnostics,
): Promise<void> {
  const owner = await ownerOf(name, backend);
  if (!owner) return;
  diagnostics.error({
    code: "bad-argument",
    message: `the module cannot be named \`${name}\`, since ${owner} uses that name`,
    hint: `choose another, as in \`--module_name ${name}_cpp\``,
  });
}
