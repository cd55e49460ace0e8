/**
 * `node scripts/bundle.js FOLDER` makes a copy of AutoBind that needs no npm package. The wheel and
 * FetchContent use it. It writes nothing in the checkout, and does nothing if FOLDER is up to date.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { bundling } from "../bin/load.js";
import { fail, root } from "./shell.js";

const configs = fs.readdirSync(root).filter((name) => name.endsWith(".cmake"));
const copied = ["package.json", "cmake", "include", "templates", "text_blocks", ...configs];
const bundled = ["package.json", "package-lock.json", "bin", "cmake", "src"];

/**
 * @param {string[]} names
 * @param {string} folder
 */
function copy(names, folder) {
  for (const name of names)
    fs.cpSync(path.join(root, name), path.join(folder, name), { recursive: true });
}

/**
 * @param {string} name
 * @returns {string[]}
 */
function filesIn(name) {
  if (fs.statSync(path.join(root, name)).isFile()) return [name];
  const inside = fs.readdirSync(path.join(root, name)).sort();
  return inside.flatMap((each) => filesIn(path.join(name, each)));
}

function fingerprint() {
  const hash = createHash("sha256");
  for (const file of [...copied, ...bundled, "scripts"].flatMap(filesIn))
    hash.update(file).update(fs.readFileSync(path.join(root, file)));
  return hash.digest("hex");
}

/** @param {string} folder */
function installPackages(folder) {
  // PyPI's Node is not on the PATH, and its `npm` command does not work.
  const own = path.resolve(process.execPath, "../../lib/node_modules/npm/bin/npm-cli.js");
  const [program, ...first] = fs.existsSync(own) ? [process.execPath, own] : ["npm"];
  const words = ["ci", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  const { status, error } = spawnSync(program, [...first, ...words, "--no-update-notifier"], {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
  });
  if (error) fail(`cannot run npm, which gets AutoBind's packages: ${error.message}`);
  if (status !== 0) fail("npm could not get AutoBind's packages");
}

/**
 * The licences of the packages that went into the bundles.
 * @param {string[]} inputs
 * @param {string} folder
 */
function licences(inputs, folder) {
  const packages = inputs.flatMap(
    (file) => /^.*node_modules\/(@.+?\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const texts = [...new Set(packages)].sort().map((each) => {
    const read = (/** @type {string} */ name) =>
      fs.readFileSync(path.join(folder, each, name), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const files = fs.readdirSync(path.join(folder, each)).filter((file) => /^licen/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map(read)].join("\n\n");
  });
  return texts.join(`\n${"-".repeat(80)}\n`);
}

/**
 * @param {string} target
 * @param {string} work
 */
async function bundle(target, work) {
  copy(bundled, work);
  installPackages(work);
  fs.writeFileSync(
    path.join(work, "main.js"),
    'import { main } from "./src/cli/main.ts"; await main();',
  );
  fs.writeFileSync(
    path.join(work, "start.js"),
    'import { supervise } from "./bin/supervise.js"; supervise(new URL("./worker.js", import.meta.url));',
  );
  fs.writeFileSync(
    path.join(work, "runtime.js"),
    'import { main } from "./src/runtime-build/main.ts"; await main();',
  );
  copy(copied, target);
  /** @type {import("esbuild")} */
  const esbuild = createRequire(path.join(work, "main.js"))("esbuild");
  const { metafile } = await esbuild.build({
    ...bundling("import.meta.url"),
    absWorkingDir: work,
    entryPoints: {
      "bin/autobind": "start.js",
      "bin/worker": "main.js",
      "cmake/record-command": "cmake/record-command.js",
      "cmake/runtime": "runtime.js",
    },
    outdir: target,
    metafile: true,
  });
  fs.writeFileSync(
    path.join(target, "bin/LICENSES.txt"),
    licences(Object.keys(metafile.inputs), work),
  );
}

const target = path.resolve(process.argv[2] ?? fail("usage: node scripts/bundle.js FOLDER"));
const stamp = path.join(target, "bundle.sha256");
const current = fingerprint();
if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== current) {
  if (fs.existsSync(stamp)) fs.rmSync(target, { recursive: true });
  const work = fs.mkdtempSync(path.join(os.tmpdir(), "autobind-"));
  process.on("exit", () => fs.rmSync(work, { recursive: true, force: true }));
  await bundle(target, work);
  fs.writeFileSync(stamp, current);
}
