import { Project } from "./project.ts";

test("modules share a destination, and take their own standard and sources", async () => {
  const project = new Project(
    `find_package(AutoBind REQUIRED)
     autobind_add_module(first YAML_INPUT first.yml DESTINATION \${CMAKE_BINARY_DIR}/out C_STD_FLAG -std=c++20)
     target_sources(first PRIVATE first.cpp)
     add_subdirectory(sub)`,
    {
      "first.hpp":
        "#include <vector>\n#if __cplusplus > 201703L\nstd::vector<int> standard();\n#endif",
      "first.cpp": '#include "first.hpp"\nstd::vector<int> standard() { return {20}; }',
      "first.yml": "discover: {headers: [first.hpp]}",
      "sub/CMakeLists.txt":
        "autobind_add_module(second YAML_INPUT second.yml DESTINATION ../out C_STD_FLAG -std=c++11)",
      "sub/second.hpp":
        "#include <vector>\ninline std::vector<long> standard() { return {__cplusplus / 100}; }",
      "sub/second.yml": "discover: {headers: [second.hpp]}",
    },
  );
  await project.configure("-G", "Ninja");
  await project.build();
  expect(
    await project.python(
      "import first, second; print(first.standard(), second.standard())",
      "build/out",
    ),
  ).toBe("[20] [2017]");
});

test.each(["Ninja", "Unix Makefiles"])(
  "GEN_ONLY writes sources for the user's own target, with %s",
  async (generator) => {
    const project = new Project(
      `find_package(AutoBind REQUIRED)
     autobind_add_module(m YAML_INPUT a.yml DESTINATION out GEN_ONLY INCLUDE_DIRS .)
     get_target_property(sources m_files SOURCES)
     list(FILTER sources INCLUDE REGEX "part[0-9]+.cpp$")
     add_library(m OBJECT EXCLUDE_FROM_ALL \${sources})
     target_include_directories(m PRIVATE .)
     target_compile_features(m PRIVATE cxx_std_17)
     target_link_libraries(m autobind::pybind11 Python::Module)`,
      { "a.hpp": "int defined_elsewhere();", "a.yml": "discover: {headers: [a.hpp]}" },
    );
    await project.configure("-G", generator);
    await project.build(...(generator === "Ninja" ? [] : ["--target", "m"]));
    expect(project.read("build/out/m.part1.cpp")).toContain('"defined_elsewhere"');
    expect(Object.keys(project.times("build/out")).filter((name) => name.endsWith(".so"))).toEqual(
      [],
    );
  },
);
