import { Project } from "../cmake/project.ts";
import { root } from "../support/tools.ts";

const files = {
  "a.hpp":
    "#pragma once\n#include <functional>\n#ifdef FOR_PARSER\nstruct A { int call(std::function<int()> f) { return f() + FOR_PARSER; } };\n#endif",
  "b.cpp": '#include "a.hpp"\nint twice(A a) { return 2 * a.call([] { return 1; }); }',
  "a.json": JSON.stringify({ files: { "a.hpp": { classes: { A: null } } } }),
  "b.yml": "files: [b.cpp]\nfunctions:\n  twice:",
  "extra.hpp": "#define FROM_EXTRA",
  "config.yml": `
use_cxx_14: True
module_cpp: |
  #include <pybind11/pybind11.h>
  #include <pybind11/functional.h>
  #include "extra.hpp"
  {includes}
  #ifndef FROM_EXTRA
  #error the override was lost
  #endif
  namespace py = pybind11;
  {trampoline_str}
  {publicist_str}
  {templates}
  py::module apb11_{module}_{namespace}_py_register(py::module &m)
  {{
    {defs}
    return m;
  }}
common_cpp_body_fmt: |
  #include <pybind11/pybind11.h>
  {includes}
  PYBIND11_MODULE({module}, handle) {{
    {defs}
    handle.attr("skeleton") = "mine";
  }}
`,
};

test.each(["Ninja", "Unix Makefiles"])(
  "an autopybind11 project builds unchanged with %s",
  async (generator) => {
    const project = new Project(
      `set(CMAKE_CXX_STANDARD 14)
     find_package(AutoPyBind11 REQUIRED)
     autopybind11_fetch_build_pybind11()
     add_custom_target(flags)
     set_target_properties(flags PROPERTIES APB_COMPILER_OPTIONS "-DFOR_PARSER=4 -fdelayed-template-parsing -Wunused")
     autopybind11_add_module("first" YAML_INPUT \${CMAKE_CURRENT_SOURCE_DIR}/a.json CONFIG_INPUT \${CMAKE_CURRENT_SOURCE_DIR}/config.yml
                             DESTINATION \${CMAKE_CURRENT_BINARY_DIR} LINK_LIBRARIES flags C_STD_FLAG -std=c++14)
     autopybind11_add_module(second YAML_INPUT b.yml DESTINATION \${CMAKE_CURRENT_BINARY_DIR} LINK_LIBRARIES first GEN_ONLY TRUE)
     set_target_properties(second_files PROPERTIES APB_COMPILER_OPTIONS -DFOR_PARSER=4)
     get_target_property(sources second_files SOURCES)
     pybind11_add_module(second NO_EXTRAS \${sources})`,
      files,
    );
    await project.configure("-G", generator, `-DAutoPyBind11_DIR=${root}`);
    expect(await project.build()).toContain("warning[no-effect]: `use_cxx_14` has no effect");
    const code =
      "import second, first; print(second.twice(first.A()), first.A().call(lambda: 2), first.skeleton)";
    expect(await project.python(code, "build")).toBe("10 6 mine");
  },
);
