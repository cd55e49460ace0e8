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
  const name = `${prefix}${fingerprint()}.mjs`;
  for (const folder of cacheFolders()) {
    const cached = path.join(folder, name);
    if (fs.existsSync(cached)) return import(pathToFileURL(cached).href);
  }

  const code = await bundle(entry);
  for (const folder of cacheFolders()) {
    if (save(code, path.join(folder, name), prefix)) break;
  }
  const temporary = fs.mkdtempSync(path.join(os.tmpdir(), "autobind-"));
  try {
    fs.writeFileSync(path.join(temporary, "bundle.mjs"), code);
    return await import(pathToFileURL(path.join(temporary, "bundle.mjs")).href);
  } finally {
    fs.rmSync(temporary, { recursive: true });
  }
}

/** The later ones serve a read-only installation, and a user with no home. */
function* cacheFolders() {
  yield path.join(root, "node_modules", ".cache", "autobind");
  const installation = createHash("sha256").update(root).digest("hex").slice(0, 16);
  const { XDG_CACHE_HOME: cache, HOME: home } = process.env;
  if (cache) yield path.join(cache, "autobind", installation);
  else if (home) yield path.join(home, ".cache", "autobind", installation);
  const own = path.join(os.tmpdir(), `autobind-cache-${process.getuid?.()}`);
  if (isPrivate(own)) yield path.join(own, installation);
}

/**
 * Makes the folder if need be. Code is run from it, so no one else may be able to write there.
 * @param {string} folder
 */
function isPrivate(folder) {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const stat = fs.lstatSync(folder);
    return stat.isDirectory() && stat.uid === process.getuid?.() && (stat.mode & 0o077) === 0;
  } catch {
    return false;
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

/**
 * The settings of every bundle.
 * @param {string} home an expression for the URL that `require` starts from
 * @returns {import("esbuild").BuildOptions}
 */
export function bundling(home) {
  return {
    bundle: true,
    platform: "node",
    format: "esm",
    external: ["chokidar"], // nunjucks would watch template folders with it
    banner: {
      js: `import { createRequire as requireFrom } from "node:module"; const require = requireFrom(${home});`,
    },
  };
}

/** @param {string} entry */
async function bundle(entry) {
  const esbuild = await import("esbuild").catch(() => {
    fs.writeSync(
      2,
      `autobind: its npm packages are missing\n  hint: run \`npm run setup\` in ${root}\n`,
    );
    process.exit(1);
  });
  const home = JSON.stringify(pathToFileURL(path.join(sources, "package-root.ts")).href);
  const { outputFiles } = await esbuild.build({
    ...bundling(home),
    entryPoints: [path.join(sources, entry)],
    write: false,
    define: { "import.meta.url": home },
  });
  return outputFiles[0]?.text ?? "";
}

/**
 * Says whether it could.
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
    return true;
  } catch {
    return false;
  }
}
