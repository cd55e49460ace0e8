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
