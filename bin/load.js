/**
 * Loads an entry point of src/, bundling it first if a source has changed.
 *
 * So there is no build step to forget and no build output to go stale, and a run starts in a
 * fraction of the time that loading each module would take.
 */
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
const sources = path.join(root, "src");

/** @param {string} entry */
export async function load(entry) {
  const prefix = `${entry.replace(/\W/g, "-")}-`;
  const folder = path.join(root, "node_modules", ".cache", "autobind");
  const cached = path.join(folder, `${prefix}${fingerprint()}.mjs`);
  if (fs.existsSync(cached)) return import(pathToFileURL(cached).href);

  const code = await bundle(entry);
  const temporary = fs.mkdtempSync(path.join(os.tmpdir(), "autobind-"));
  try {
    save(code, cached, prefix);
    fs.writeFileSync(path.join(temporary, "bundle.mjs"), code);
    return await import(pathToFileURL(path.join(temporary, "bundle.mjs")).href);
  } finally {
    fs.rmSync(temporary, { recursive: true });
  }
}

function fingerprint() {
  const hash = createHash("sha256").update(root);
  const files = fs.readdirSync(sources, { recursive: true, encoding: "utf8" }).sort();
  for (const file of ["../package.json", ...files]) {
    const { size, mtimeMs } = fs.statSync(path.join(sources, file));
    hash.update(`${file} ${size} ${mtimeMs}\n`);
  }
  return hash.digest("hex").slice(0, 16);
}

/** @param {string} entry */
async function bundle(entry) {
  const esbuild = await import("esbuild").catch(() => {
    console.error(
      `autobind: its npm packages are missing\n  hint: run \`npm run setup\` in ${root}`,
    );
    process.exit(1);
  });
  const home = JSON.stringify(pathToFileURL(path.join(sources, "package-root.ts")).href);
  const { outputFiles } = await esbuild.build({
    entryPoints: [path.join(sources, entry)],
    bundle: true,
    write: false,
    platform: "node",
    format: "esm",
    external: ["chokidar"], // nunjucks would watch template folders with it
    define: { "import.meta.url": home },
    banner: {
      js: `import { createRequire as requireFrom } from "node:module"; const require = requireFrom(${home});`,
    },
  });
  return outputFiles[0]?.text ?? "";
}

/**
 * @param {string} code
 * @param {string} file
 * @param {string} prefix of the older bundles that it replaces
 */
function save(code, file, prefix) {
  const folder = path.dirname(file);
  try {
    fs.mkdirSync(folder, { recursive: true });
    const isOlder = (/** @type {string} */ name) =>
      name.startsWith(prefix) && !name.startsWith(path.basename(file));
    for (const name of fs.readdirSync(folder).filter(isOlder)) fs.rmSync(path.join(folder, name));
    // Parallel builds may get here together, and none must see half a file.
    fs.writeFileSync(`${file}.${process.pid}`, code);
    fs.renameSync(`${file}.${process.pid}`, file);
  } catch {
    // A read-only installation still works, and bundles on each run.
  }
}
