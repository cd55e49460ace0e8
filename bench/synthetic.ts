/** A seeded library of classes with mixed signatures, and the pybind11 that a person would write for it. */
import type { BackendName } from "../src/backends.ts";

interface Method {
  readonly name: string;
  readonly result: string;
  readonly parameters: readonly string[];
  readonly body: string;
  readonly prefix?: string;
  readonly suffix?: string;
}

export interface SyntheticClass {
  readonly name: string;
  readonly uses?: string;
  readonly methods: readonly Method[];
}

const methodsPerClass = 16;

/** The calls whose cost is measured. They stand in for the first methods of the second class. */
const measured: readonly Method[] = [
  { name: "none", result: "int", parameters: [], body: "return state_;", suffix: " const" },
  { name: "add", result: "int", parameters: ["int", "int"], body: "return a0 + a1;" },
  {
    name: "text",
    result: "int",
    parameters: ["const std::string&"],
    body: "return int(a0.size());",
  },
  { name: "make", result: "C0", parameters: [], body: "return C0();", suffix: " const" },
  { name: "hook", result: "int", parameters: ["int"], body: "return a0;", prefix: "virtual " },
  { name: "drive", result: "int", parameters: ["int"], body: "return hook(a0);" },
];

export function syntheticClasses(count: number, seed = 1): SyntheticClass[] {
  let state = seed;
  const below = (limit: number): number => (state = (state * 48271) % 2147483647) % limit;
  const pick = (choices: readonly string[]): string => choices[below(choices.length)] ?? "";
  return Array.from({ length: count }, (_, index) => {
    const uses = index > 0 ? `C${below(Math.min(index, 8))}` : undefined;
    const object = uses ?? "int";
    const parameterTypes = [
      "int",
      "int",
      "double",
      "double",
      "bool",
      "const std::string&",
      "const std::vector<int>&",
      `const ${object}&`,
    ];
    const resultTypes = [
      "void",
      "void",
      "int",
      "double",
      "bool",
      "std::string",
      "std::vector<double>",
      object,
    ];
    const methods = Array.from({ length: methodsPerClass }, (_, position): Method => {
      const result = pick(resultTypes);
      const parameters = Array.from({ length: below(4) }, () => pick(parameterTypes));
      const body = `state_ += ${position};${result === "void" ? "" : " return {};"}`;
      return (
        (index === 1 ? measured[position] : undefined) ?? {
          name: `m${position}`,
          result,
          parameters,
          body,
        }
      );
    });
    return { name: `C${index}`, uses, methods };
  });
}

/** The edit whose rebuild is measured. */
export function withMethodAdded(classes: readonly SyntheticClass[]): SyntheticClass[] {
  const added = { name: "added", result: "int", parameters: ["int"], body: "return a0 + state_;" };
  return classes.map((each, index) =>
    index === classes.length >> 1 ? { ...each, methods: [...each.methods, added] } : each,
  );
}

function isPolymorphic({ methods }: SyntheticClass): boolean {
  return methods.some(({ prefix }) => prefix);
}

export function headersOf(classes: readonly SyntheticClass[]): Record<string, string> {
  const header = (each: SyntheticClass): string => {
    const methods = each.methods.map(
      ({ name, result, parameters, body, prefix = "", suffix = "" }) => {
        const list = parameters.map((type, index) => `${type} a${index}`).join(", ");
        return `    ${prefix}${result} ${name}(${list})${suffix} { ${body} }`;
      },
    );
    return [
      "#pragma once\n#include <string>\n#include <vector>",
      ...(each.uses ? [`#include <synthetic/${each.uses}.hpp>`] : []),
      `namespace synthetic {\nclass ${each.name} {\npublic:\n    ${each.name}() {}`,
      ...(isPolymorphic(each) ? [`    virtual ~${each.name}() {}`] : []),
      ...methods,
      "private:\n    int state_ = 0;\n};\n}\n",
    ].join("\n");
  };
  return Object.fromEntries(classes.map((each) => [`synthetic/${each.name}.hpp`, header(each)]));
}

const byHand = {
  pybind11: {
    includes: ["pybind11.h", "stl.h"],
    trampoline: "int hook(int a0) override { PYBIND11_OVERRIDE(int, C1, hook, a0); }",
    entry: "PYBIND11_MODULE",
  },
  nanobind: {
    includes: ["nanobind.h", "stl/string.h", "stl/vector.h", "trampoline.h"],
    trampoline: "NB_TRAMPOLINE(C1); int hook(int a0) override { NB_OVERRIDE(hook, a0); }",
    entry: "NB_MODULE",
  },
};

/** Two files, each with half of the classes and only their headers. */
export function handWritten(
  classes: readonly SyntheticClass[],
  library: BackendName,
): Record<string, string> {
  const { includes, trampoline, entry } = byHand[library];
  const bind = (each: SyntheticClass): string => {
    const methods = each.methods.map(({ name, parameters }) => {
      const names = parameters.map((_, index) => `, py::arg("a${index}")`).join("");
      return `\n        .def("${name}", &${each.name}::${name}${names})`;
    });
    return `    py::class_<${each.name}${isPolymorphic(each) ? ", Hooked" : ""}>(m, "${each.name}")\n        .def(py::init<>())${methods.join("")};`;
  };
  const file = (half: readonly SyntheticClass[], name: string): string =>
    [
      ...includes.map((header) => `#include <${library}/${header}>`),
      ...half.map((each) => `#include <synthetic/${each.name}.hpp>`),
      `namespace py = ${library};\nusing namespace synthetic;`,
      ...(half.some(isPolymorphic) ? [`struct Hooked : C1 { ${trampoline} };`] : []),
      `void ${name}(py::module_& m) {`,
      ...half.map(bind),
      "}\n",
    ].join("\n");
  const middle = classes.length >> 1;
  const main = `void second(py::module_&);\n${entry}(m, root) { auto m = root.def_submodule("synthetic"); first(m); second(m); }\n`;
  return {
    "first.cpp": file(classes.slice(0, middle), "first") + main,
    "second.cpp": file(classes.slice(middle), "second"),
    ...(library === "nanobind" ? { "nanobind.cpp": "#include <nb_combined.cpp>\n" } : {}),
  };
}
