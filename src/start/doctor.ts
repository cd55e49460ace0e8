/** `autobind doctor`: finds each tool as a build would, and tries the parser on the standard library. */
import { existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { backendNames, backends, requirementOf, type BackendName } from "../backends.ts";
import { findCastXml } from "../castxml/find.ts";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { packageRoot, sitePackages, version } from "../package-root.ts";
import type { Settings } from "../spec/settings.ts";
import { findCompiler, type Compiler } from "../toolchain/compiler.ts";
import { programsNamed } from "../toolchain/programs.ts";
import { run } from "../toolchain/run.ts";
import { withScratch } from "../toolchain/scratch.ts";
import { isNewer } from "../versions.ts";
import { findPython } from "./python.ts";
import { checkStandardLibrary } from "./standard-library.ts";

export interface Finding {
  readonly subject: string;
  readonly text: string;
  /** What to do about something that does not stop every build. The rest are diagnostics. */
  readonly note?: string;
}

export async function examine(settings: Settings, diagnostics: Diagnostics): Promise<Finding[]> {
  const castxml = await findCastXml(settings, diagnostics);
  const compiler = await findCompiler(settings, diagnostics);
  const isForC = settings.backend === "c";
  const [library, ...others] = await Promise.all([
    castxml && compiler
      ? withScratch((scratch) => checkStandardLibrary({ castxml, compiler, scratch }, diagnostics))
      : { text: "not tried" },
    compilerFinding(compiler),
    isForC ? [] : pythonFindings(diagnostics),
    cmakeFindings(isForC),
  ]);
  return [
    { subject: "AutoBind", text: `${version} (${packageRoot})` },
    { subject: "Node", text: `${process.versions.node} (${process.execPath})` },
    {
      subject: "CastXML",
      text: castxml
        ? `${castxml.version}, with clang ${castxml.clang} (${castxml.program})`
        : "not found",
    },
    ...others.flat(),
    { subject: "Standard library", ...library },
  ];
}

async function compilerFinding(compiler: Compiler | undefined): Promise<Finding> {
  if (!compiler) return { subject: "Compiler", text: "not usable" };
  const [name] = (await run(compiler.program, ["--version"])).stdout.split("\n");
  const [program = compiler.program] = programsNamed(compiler.program);
  return { subject: "Compiler", text: `${name} (${program})` };
}

function pythonFindings(diagnostics: Diagnostics): Promise<Finding[]> {
  const python = findPython();
  return Promise.all([
    pythonFinding(python, diagnostics),
    ...backendNames.map((name) => libraryFinding(name, python)),
  ]);
}

async function pythonFinding(
  python: string | undefined,
  diagnostics: Diagnostics,
): Promise<Finding> {
  const code = `import platform, sys, sysconfig
print(platform.python_version()); print(sys.executable); print(sysconfig.get_path("include"))`;
  const printed = python ? (await run(python, ["-c", code])).stdout : "";
  const [found = "", program = "", include = ""] = printed.split("\n");
  if (!found || isNewer("3.9", found)) {
    diagnostics.error({
      code: "no-python",
      message: found ? `Python ${found} is too old` : "cannot find Python on the PATH",
      hint: "install Python 3.9 or later, as with `apt install python3-dev python3-venv`",
    });
  } else if (!existsSync(path.join(include, "Python.h"))) {
    diagnostics.error({
      code: "no-python",
      message: `Python ${found} has no headers in ${include}`,
      hint: "install them with `apt install python3-dev`",
    });
  }
  return { subject: "Python", text: found ? `${found} (${program})` : "not found" };
}

const versionHeaders: Record<BackendName, string> = {
  pybind11: "pybind11/detail/common.h",
  nanobind: "nanobind/nanobind.h",
};

/** In the order of cmake/Library.cmake. */
async function libraryFinding(name: BackendName, python: string | undefined): Promise<Finding> {
  const interpreters = [python ?? [], path.join(packageRoot, ".venv/bin/python")].flat();
  const answers = await Promise.all(
    interpreters.map((each) => run(each, ["-c", `import ${name}; print(${name}.__path__[0])`])),
  );
  const folders = [
    process.env[`${name.toUpperCase()}_DIR`],
    ...answers.map(({ ok, stdout }) => (ok ? stdout : undefined)),
    sitePackages && path.join(sitePackages, name),
    "/usr/local",
    "/usr",
  ].flatMap((folder) => (folder ? [path.join(folder, "include"), folder] : []));
  const found = folders.flatMap((folder) => {
    const header = path.join(folder, versionHeaders[name]);
    const text = existsSync(header) ? readFileSync(header, "utf8") : "";
    const numbers = [...text.matchAll(/^#define (?:PYBIND11|NB)_VERSION_(?:MAJOR|MINOR) (\d+)/gm)];
    return numbers.length > 0 ? `${numbers.map(([, number]) => number).join(".")} (${folder})` : [];
  });
  const { releases } = backends[name];
  const usable = found.find((text) => releases.some((each) => text.startsWith(`${each} `)));
  if (usable) return { subject: name, text: usable };
  return {
    subject: name,
    text: found[0] ? `${found[0]}, and AutoBind needs ${releases.join(" or ")}` : "not found",
    note: `a build that uses it will download it; to avoid that, run \`pip install "${requirementOf(backends[name])}"\``,
  };
}

async function cmakeFindings(isForC: boolean): Promise<Finding[]> {
  const [cmake] = programsNamed("cmake");
  const found = cmake && /\d+(\.\d+)+/.exec((await run(cmake, ["--version"])).stdout)?.[0];
  const text = found ? `${found} (${cmake})` : "not found";
  if (!found || isNewer("3.18", found)) {
    const note = isForC
      ? "`autobind_add_module` and the project that `init` writes need CMake 3.18 or later"
      : "`pip install .` gets its own; to run CMake 3.18 or later yourself, `pip install cmake`";
    return [{ subject: "CMake", text, note }];
  }
  return [{ subject: "CMake", text }, await packageFinding(cmake)];
}

async function packageFinding(cmake: string): Promise<Finding> {
  // Asking for a version that there is not lists the packages, and loads none.
  const script = `find_package(AutoBind 0.0.0 EXACT QUIET CONFIG)
list(POP_FRONT AutoBind_CONSIDERED_CONFIGS config)
get_filename_component(folder "\${config}" DIRECTORY)
include("\${folder}/Forward.cmake" OPTIONAL)
if(_autobind_package)
  set(folder "\${_autobind_package}")
endif()
message(STATUS "\${folder}")`;
  const { stdout } = await withScratch((scratch) =>
    run(cmake, ["-P", scratch.write("find.cmake", script)]),
  );
  const folder = stdout.replace(/^-- ?/, "");
  const subject = "find_package";
  if (existsSync(folder) && realpathSync(folder) === realpathSync(packageRoot))
    return { subject, text: "finds this AutoBind" };
  return {
    subject,
    text: folder ? `finds another AutoBind (${folder})` : "does not find AutoBind",
    note: 'give CMake `-DAutoBind_DIR="$(autobind --cmake-dir)"`',
  };
}
