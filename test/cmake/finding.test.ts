import { chmodSync, symlinkSync } from "node:fs";
import path from "node:path";
import { cmake, mustRun, python, root, Workspace } from "../support/tools.ts";
import { Project } from "./project.ts";

const fetch = "find_package(AutoBind REQUIRED)\nautobind_fetch_build_pybind11()";
const unwrapped = (text: string) => text.replace(/\s+/g, " ");

/** Only its version is read when a project is configured. */
const pybind11 = (major: number, minor: number) =>
  new Workspace({
    "include/pybind11/detail/common.h": `#define PYBIND11_VERSION_MAJOR ${major}\n#define PYBIND11_VERSION_MINOR ${minor}\n`,
  });

test.each([
  ["-DAUTOBIND_NODE=/no/node", "AutoBind needs Node.js 20.19 or later. Install it"],
  [
    "-DAUTOBIND_CASTXML=/no/castxml",
    "AutoBind needs CastXML. Install it with `apt install castxml`",
  ],
  ["-DPython_EXECUTABLE=/no/python", "AutoBind needs Python 3.9 or later, with its headers"],
])("%s says how to get it", async (setting, message) => {
  const { exitCode, all } = await new Project("find_package(AutoBind REQUIRED)").tryConfigure(
    setting,
  );
  expect(exitCode).toBe(1);
  expect(unwrapped(all)).toContain(message);
});

test.each([
  ["autobind_add_module(m DESTINATION out)", "YAML_INPUT is required"],
  ["autobind_add_module(m YAML a.yml)", "unknown argument `YAML`"],
  ["autobind_add_module(m YAML_INPUT a.yml C_STD_FLAG fast)", "C_STD_FLAG is `fast`"],
  ["autobind_add_module(my-module YAML_INPUT a.yml)", "must be a Python identifier"],
  [
    "add_library(m INTERFACE)\nautobind_add_module(m YAML_INPUT a.yml)",
    "Write autobind_add_module(m_python MODULE_NAME m ...)",
  ],
  ["autobind_install_module(m)", "DESTINATION is required"],
  ["autobind_install_module(m TO .)", "unknown argument `TO`"],
  ["autobind_install_module(m DESTINATION .)", "Call autobind_add_module(m ...) first"],
])("%s is refused", async (call, message) => {
  const { exitCode, all } = await new Project(
    `find_package(AutoBind 0.1 REQUIRED)\n${call}`,
  ).tryConfigure();
  expect(exitCode).toBe(1);
  expect(unwrapped(all)).toContain(message);
});

test("the interpreter's pybind11 is used", async () => {
  const include = (
    await mustRun(python, ["-c", "import pybind11; print(pybind11.get_include())"])
  ).trim();
  expect(await new Project(fetch).configure()).toContain(`using the pybind11 in ${include}`);
});

test("PYBIND11_DIR beats the interpreter, and a target beats both", async () => {
  const [named, target] = [pybind11(3, 0), pybind11(3, 1)];
  expect(await new Project(fetch).configure(`-DPYBIND11_DIR=${named.folder}`)).toContain(
    named.path("include"),
  );
  const withTarget = `add_library(pybind11::headers INTERFACE IMPORTED)
    set_target_properties(pybind11::headers PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${target.path("include")}")\n${fetch}`;
  expect(await new Project(withTarget).configure(`-DPYBIND11_DIR=${named.folder}`)).toContain(
    target.path("include"),
  );
});

test.each([
  [2, 10, "old"],
  [3, 2, "new"],
])("a PYBIND11_DIR with %i.%i is an error", async (major, minor, fault) => {
  const project = new Project(
    `find_package(AutoBind REQUIRED)\nautobind_fetch_build_pybind11(PYBIND11_DIR ${pybind11(major, minor).folder})`,
  );
  const { exitCode, all } = await project.tryConfigure();
  expect(exitCode).toBe(1);
  expect(unwrapped(all)).toContain(
    `is ${major}.${minor}, which is too ${fault}. AutoBind needs pybind11 3.0 or 3.1`,
  );
});

test("a CastXML that is installed later is taken, unless the user has chosen one", async () => {
  const newer = new Workspace({ castxml: "#!/bin/sh\necho castxml version 99.0" });
  chmodSync(newer.path("castxml"), 0o755);
  const project = new Project(
    `set(ENV{PATH} "$ENV{PATH}:\${MORE}")\nfind_package(AutoBind REQUIRED)\nmessage("took \${AUTOBIND_CASTXML}")`,
  );
  const [, first] = /took (.*)/.exec(await project.configure());
  expect(await project.configure(`-DMORE=${newer.folder}`)).toContain(`took ${newer.folder}`);
  expect(await project.configure(`-DAUTOBIND_CASTXML=${first}`)).toContain(`took ${first}`);
});

test.each([
  ["set(WIN32 TRUE)\nset(Python_SOABI cp313-win_amd64)", "FALSE", ".cp313-win_amd64.pyd"],
  ["set(WIN32 TRUE)\nset(Python_SOABI cp313-win_amd64)", "TRUE", ".pyd"],
  ["set(Python_SOABI cpython-313-darwin)", "FALSE", ".cpython-313-darwin.so"],
])("after %j, with STABLE_ABI %s, a module ends in %s", async (platform, isStable, suffix) => {
  const script = new Workspace({
    "a.cmake": `include("${root}/cmake/AddModule.cmake")\nset(CMAKE_SHARED_MODULE_SUFFIX .so)\n${platform}
      _autobind_module_suffix(suffix ${isStable})\nmessage("\${suffix}")`,
  });
  expect(await mustRun(cmake, ["-P", script.path("a.cmake")])).toBe(`${suffix}\n`);
});

test("with only an old pybind11 installed, it says so and fetches a new one", async () => {
  const upstream = pybind11(3, 1);
  const git = (...words: string[]) =>
    mustRun("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...words], {
      cwd: upstream.folder,
    });
  for (const words of [["init"], ["add", "."], ["commit", "-m", "release"], ["tag", "v3.1.0"]])
    await git(...words);
  // A copy of AutoBind without its venv, and an interpreter without pybind11.
  const bare = new Workspace();
  for (const name of ["AutoBindConfig.cmake", "cmake", "bin"])
    symlinkSync(path.join(root, name), bare.path(name));
  await mustRun(python, ["-m", "venv", "--without-pip", bare.path("python")]);
  const castxml = (await mustRun("sh", ["-c", "command -v castxml"])).trim();

  const output = await new Project(fetch).configure(
    ...[
      `-DAutoBind_DIR=${bare.folder}`,
      `-DPython_EXECUTABLE=${bare.path("python/bin/python")}`,
      `-DAUTOBIND_CASTXML=${castxml}`,
    ],
    ...[
      `-DCMAKE_PREFIX_PATH=${pybind11(2, 10).folder}`,
      `-DAUTOBIND_PYBIND11_REPOSITORY=file://${upstream.folder}`,
    ],
  );
  expect(unwrapped(output)).toMatch(
    /is 2\.10, which is too old\..*Fetching v3\.1\.0 instead.*using the pybind11 in \S+_deps\/pybind11-src\/include/,
  );
});
