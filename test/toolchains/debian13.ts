/** Debian 13 in a chroot. It is made once, and kept in the user's cache folder. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { outputOf } from "../../scripts/shell.js";
import { freshClone } from "../install/machine.ts";
import { mustRun, python, root, run, Workspace } from "../support/tools.ts";

const packages =
  `g++ clang libc++-dev libc++abi-dev castxml cmake ninja-build python3-dev python3-venv
  libtinyxml2-dev`.split(/\s+/);
const system = path.join(
  process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache"),
  "autobind-tests",
  `debian13-${createHash("sha256").update(packages.join()).digest("hex").slice(0, 8)}`,
);

/** Makes it if need be. Gives the reason where that cannot be done. */
export async function obstacleToDebian13() {
  if (process.arch !== "x64") return "PyPI has CastXML only for x86-64";
  if (process.getuid() !== 0 || outputOf("unshare", "--mount", "true") === undefined)
    return "a chroot needs root, and leave to run `unshare --mount`";
  if (existsSync(path.join(system, "complete"))) return undefined;
  const mirror = outputOf("apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian");
  const named = mirror?.trim() ? mirror.split("\n").slice(0, 1) : [];
  rmSync(system, { recursive: true, force: true });
  mkdirSync(system, { recursive: true });
  const options = ["--variant=minbase", `--include=${packages.join()}`];
  // In a namespace of its own, it can leave no mount behind.
  const words = ["--mount", "debootstrap", ...options, "trixie", system, ...named];
  const { exitCode, all } = await run("unshare", words);
  if (exitCode !== 0) return `debootstrap failed: ${all.trim().split("\n").at(-1)}`;
  writeFileSync(path.join(system, "complete"), "");
  return undefined;
}

/** Arguments: the system, a workspace, the checkout, a file to hide or nothing, and the command. */
const enter = `
system=$1 workspace=$2 checkout=$3 hidden=$4
shift 4
mount -t proc proc "$system/proc"
mount --rbind /dev "$system/dev"
mount -t tmpfs tmpfs "$system/tmp"
mkdir -p "$system$workspace" "$system/checkout"
mount --bind "$workspace" "$system$workspace"
mount --bind -o ro "$checkout" "$system/checkout"
[ -z "$hidden" ] || mount --bind /dev/null "$system$hidden"
exec chroot "$system" "$@"`;

/** A user of that system, who has a venv with AutoBind in it, and no network. */
export class Debian13 extends Workspace {
  async install() {
    const [clone, wheels] = [await freshClone(), this.path("wheels")];
    await mustRun(python, ["-m", "pip", "wheel", "--no-deps", "-w", wheels, clone.folder]);
    const platforms = ["manylinux2014", "manylinux_2_28"].map(
      (each) => `--platform=${each}_x86_64`,
    );
    await mustRun(python, [
      ...["-m", "pip", "download", "--only-binary=:all:", "--python-version=3.13", ...platforms],
      ...["-d", wheels, this.path("wheels", this.files("wheels")[0])],
      ...["pytest", "numpy", "scikit-build-core"],
    ]);
    await this.sh(
      "python3 -m venv venv && venv/bin/pip install wheels/autobind-*.whl pytest numpy",
    );
  }

  /** With `onlyPip`, the system's CastXML is not there. */
  trySh(command: string, { onlyPip = false } = {}) {
    const variables = [
      `PATH=${this.path("venv/bin")}:/usr/bin:/bin`,
      `HOME=${this.folder}`,
      `PIP_FIND_LINKS=${this.path("wheels")}`,
      "PIP_NO_INDEX=1",
      "PYTHONDONTWRITEBYTECODE=1",
      "LANG=C.UTF-8",
    ];
    return run("unshare", [
      ...["--mount", "sh", "-ec", enter, "enter", system, this.folder, root],
      onlyPip ? "/usr/bin/castxml" : "",
      ...["env", "-i", "-C", this.folder, ...variables, "sh", "-ec", command],
    ]);
  }

  async sh(command: string, options = {}) {
    const { exitCode, all } = await this.trySh(command, options);
    if (exitCode !== 0) throw new Error(`${command} ended with ${exitCode}:\n${all}`);
    return all.trim();
  }

  /** Builds a fixture and runs its checks. */
  async check(fixture: string, settings: Record<string, string>, options = {}) {
    const defines = Object.entries(settings).map(([name, value]) => `-D${name}=${value}`);
    const printed = await this.sh(
      `build=$(mktemp -d)
      cmake -S /checkout/test/support/fixture-project -B $build -G Ninja \\
        -DFIXTURE=/checkout/test/${fixture} ${defines.join(" ")}
      cmake --build $build
      cd /checkout
      PYTHONPATH=$build/out:test/support python -X faulthandler -m pytest test/${fixture}`,
      options,
    );
    expect(printed).toMatch(/^\d+ passed/m);
  }
}
