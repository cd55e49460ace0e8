import { rmSync } from "node:fs";
import { Project } from "../cmake/project.ts";
import { mustRun } from "../support/tools.ts";

const lists = `enable_language(C)
add_library(subject STATIC a.cpp)
find_package(AutoBind REQUIRED)
autobind_add_module(bound MODULE_NAME m YAML_INPUT a.yml CONFIG_INPUT config/c.yml
  DESTINATION out LINK_LIBRARIES subject)
add_executable(user user.c)
target_link_libraries(user PRIVATE bound)`;

const files = {
  "a.hpp": "struct Box { virtual ~Box() = default; };\nint twice(int n);\nint undefined();",
  "a.cpp": "int twice(int n) { return 2 * n; }",
  "a.yml": "discover: {headers: [a.hpp]}",
  "config/c.yml": "templates_dir: ../t\nshards: 1",
  "t/word.h.njk": '#define WORD {% include "partials/word.njk" %}',
  "t/partials/word.njk": '"one"',
  "t/each/[class].txt.njk": "{{ class.c }}",
  "t/other.cpp.njk": "#error a rendered source is no part of the library",
  "user.c": `#include <stdio.h>
#include "m_c.h"
#include "word.h"
int main(void) {
  int out = 0;
  if (m_twice__int(21, &out)) return 1;
  return printf("%s %d", WORD, out) < 0;
}
`,
};

describe.each(["Ninja", "Unix Makefiles"])("with %s and no Python", (generator) => {
  const project = new Project(lists, files, "autobind test-");
  const output = () => mustRun(project.path("build/user"), []);

  beforeAll(async () => {
    await project.configure("-G", generator, "-DCMAKE_DISABLE_FIND_PACKAGE_Python=ON");
    await project.build();
  });

  test("a C program builds against the target", async () => {
    expect(await output()).toBe("one 42");
    expect(project.read("build/out/each/Box.txt")).toBe("m_Box");
  });

  test("the library exports its API alone, without what nothing defines", async () => {
    const words = ["-D", "--defined-only", "--format=posix", project.path("build/out/libm_c.so")];
    const symbols = (await mustRun("nm", words)).match(/^\w+/gm);
    expect(symbols).toContain("m_twice__int");
    expect(symbols.filter((name) => !name.startsWith("m_") || name === "m_undefined")).toEqual([]);
  });

  test("a second build does nothing", async () => {
    expect(await project.build()).not.toMatch(/Generating|Building|Linking|Configuring/);
  });

  test("one build takes an edited partial to the program, and leaves the library", async () => {
    project.write({ "t/partials/word.njk": '"two"' });
    expect(await project.build()).not.toMatch(/Building CXX/);
    expect(await output()).toBe("two 42");
  });

  test("templates may come and go", async () => {
    project.write({ "t/each/new.txt.njk": "new" });
    rmSync(project.path("t/other.cpp.njk"));
    await project.build();
    expect(project.read("build/out/each/new.txt")).toBe("new");
    expect(project.has("build/out/other.cpp")).toBe(false);
    expect(await project.build()).not.toMatch(/Generating|Building|Linking|Configuring/);
  });

  // Only Ninja cleans what a step writes on the side.
  if (generator !== "Ninja") return;

  test("a class's file is still known after cleaning", async () => {
    await project.build("--target", "clean");
    project.write({ "t/each/[class].txt.njk": "{{ class.name }}" });
    await project.build("--target", "bound");
    expect(project.read("build/out/each/Box.txt")).toBe("Box");
  });
});
