import { Workspace } from "../support/tools.ts";

test("doctor shows each tool", async () => {
  const { exitCode, stdout } = await new Workspace().autobind(["doctor"]);
  expect(exitCode).toBe(0);
  for (const tool of ["Node", "CastXML", "Compiler", "Python", "pybind11", "nanobind", "CMake"])
    expect(stdout).toMatch(new RegExp(`^${tool} .*\\d+\\.\\d+.* \\(/`, "m"));
  expect(stdout).toMatch(/^Standard library +CastXML parses it with -std=gnu\+\+17/m);
});

test("doctor names all that is missing, and fails", async () => {
  const { exitCode, stdout, stderr } = await new Workspace().autobind(
    ["doctor", "-g", "/no/castxml"],
    {
      env: { PATH: "/nowhere", CXX: "c++" },
    },
  );
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/^CMake +not found/m);
  expect(stderr.match(/error\[.*?\]/g)).toEqual([
    "error[no-castxml]",
    "error[no-compiler]",
    "error[no-python]",
  ]);
});

test("doctor blames the compiler if that has no standard library", async () => {
  const { exitCode, stdout } = await new Workspace().autobind([
    "doctor",
    "--compiler_opts=-nostdinc++",
  ]);
  expect([exitCode, stdout]).toEqual([
    1,
    expect.stringContaining("the compiler cannot compile it"),
  ]);
});
