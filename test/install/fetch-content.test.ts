import { python } from "../support/tools.ts";
import { freshClone, Machine } from "./machine.ts";

test("FetchContent gets the npm packages once, and builds a module", async () => {
  const clone = await freshClone();
  const machine = new Machine();
  await machine.venv("venv", "--without-pip");
  const commands = `include(FetchContent)
    FetchContent_Declare(AutoBind GIT_REPOSITORY file://${clone.folder} GIT_TAG main)
    FetchContent_MakeAvailable(AutoBind)
    find_package(AutoPyBind11 REQUIRED)`;
  await machine.configure("user", commands, `-DPython_EXECUTABLE=${python}`);
  await machine.buildAndImport("user");
  expect(
    await machine.sh("git status --porcelain --ignored", "user/build/_deps/autobind-src"),
  ).toBe("");

  const bundled = () => machine.times("user/build/_deps/autobind-build/package/bin");
  const before = bundled();
  await machine.sh("cmake build", "user");
  expect(bundled()).toEqual(before);
});

test("an autopybind11 project builds with only its URL changed, and none of the tools", async () => {
  const clone = await freshClone();
  const machine = new Machine(/^(node|nodejs|npm|npx|castxml)$/);
  await machine.venv("venv");
  machine.write({
    "user/CMakeLists.txt": `cmake_minimum_required(VERSION 3.15)
      project(user CXX)
      set(PYBIND11_DIR \${CMAKE_CURRENT_SOURCE_DIR}/pybind11)
      find_package(Python3 REQUIRED)
      include(FetchContent)
      FetchContent_Declare(AutoPyBind11 GIT_REPOSITORY file://${clone.folder} GIT_TAG main)
      FetchContent_MakeAvailable(AutoPyBind11)
      autopybind11_fetch_build_pybind11(PYBIND11_DIR \${PYBIND11_DIR})
      add_subdirectory(code)`,
    "user/code/CMakeLists.txt": `add_library(tally tally.cpp)
      target_include_directories(tally PUBLIC .)
      autopybind11_add_module(m YAML_INPUT \${CMAKE_CURRENT_SOURCE_DIR}/m.yml
                              DESTINATION \${CMAKE_BINARY_DIR}/out LINK_LIBRARIES tally)`,
    "user/code/tally.hpp": "int answer();",
    "user/code/tally.cpp": "int tally = 42; int answer() { return tally; }",
    "user/code/m.yml": "files: {tally.hpp: {functions: {answer: }}}",
  });
  // CMake looks in these whatever the PATH says.
  await machine.sh(
    "cmake -S . -B build '-DCMAKE_IGNORE_PATH=/usr/local/bin;/usr/bin;/bin'",
    "user",
  );
  await machine.buildAndImport("user");
  expect(machine.has("user/pybind11/include/pybind11/pybind11.h")).toBe(true);
  expect(await machine.sh("cmake build", "user")).toContain(machine.path("user/pybind11/include"));
});
