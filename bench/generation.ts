/** Times generating alone: for a growing library, and for a large one against the first release. */
import { existsSync, mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import { forget, measure, output, root, workFolder, writeFiles, type Cost } from "./machine.ts";
import { printRatios, table } from "./tables.ts";
import { wrapperFor } from "./tools.ts";
import { addingBefore, bullet, bulletHeader, synthetic, type Workload } from "./workloads.ts";

const firstRelease = "4a3b442";

function prepare(workload: Workload, name: string): string {
  const folder = path.join(workFolder, "generation", name);
  rmSync(folder, { recursive: true, force: true });
  forget("probes");
  workload.install(path.join(folder, "include"));
  writeFiles(folder, wrapperFor(workload));
  return folder;
}

function generate({ libraries }: Workload, folder: string, checkout = root): Cost {
  console.error(`generating ${path.basename(folder)}`);
  const words = ["-y", "wrapper_input.yml", "--module_name", "m", "-Iinclude", "-o", "out"];
  const linked = ["m", ...libraries].map((name) => `-l${name}`);
  return measure(
    folder,
    process.execPath,
    path.join(checkout, "bin", "autobind.js"),
    ...words,
    ...linked,
  );
}

export function benchmarkScale(): void {
  const [few, many] = [200, 2000].map((classes) =>
    generate(synthetic(classes), prepare(synthetic(classes), `${classes}-classes`)),
  );
  printRatios("Scale", [
    ["Generating 2,000 classes, to 200", many?.seconds, few?.seconds, 10],
    ["Its peak memory, in GB", many?.megabytes, 1024, 1.1],
  ]);
  console.log(
    `Generating 200 classes took ${few?.seconds} s, and 2,000 took ${many?.seconds} s.\n`,
  );
}

function checkOutFirstRelease(): string {
  const folder = path.join(workFolder, firstRelease);
  if (!existsSync(path.join(folder, "node_modules"))) {
    mkdirSync(folder, { recursive: true });
    output(root, "git", "archive", "-o", `${folder}.tar`, firstRelease);
    output(folder, "tar", "-xf", `${folder}.tar`);
    output(folder, "npm", "ci", "--omit=dev");
  }
  // A first run bundles the sources.
  for (const checkout of [folder, root])
    output(checkout, process.execPath, "bin/autobind.js", "--version");
  return folder;
}

/** The three take turns, and the best of each counts. */
export function benchmarkAgainstFirstRelease(): void {
  const released = checkOutFirstRelease();
  const editComment = addingBefore(
    bulletHeader,
    "virtual void synchronizeMotionStates();",
    "/// Edited.",
  );
  const best = { first: Infinity, clean: Infinity, edited: Infinity };
  for (let round = 0; round < 2; round++) {
    best.first = Math.min(
      best.first,
      generate(bullet, prepare(bullet, firstRelease), released).seconds,
    );
    const folder = prepare(bullet, bullet.name);
    best.clean = Math.min(best.clean, generate(bullet, folder).seconds);
    editComment(path.join(folder, "include"));
    best.edited = Math.min(best.edited, generate(bullet, folder).seconds);
  }
  table(
    ["Generating Bullet, s", "First release", "Clean", "After a comment"],
    [["", ...Object.values(best).map((each) => each.toFixed(1))]],
  );
  printRatios("Generating Bullet", [
    ["Clean, to the first release", best.clean, best.first, 0.6],
    ["After a comment is edited, to the same", best.edited, best.first, 0.25],
  ]);
}
