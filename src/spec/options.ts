/** The options. Each is a long flag, a config key and a field of the library's `Options`. */
import { z } from "zod";
import { allBackendNames } from "../backends.ts";
import { dottedName, flag, identifier, text, textList, versionNumber } from "./validate.ts";

const standard = text
  .regex(/^(-std=)?((c|gnu)\+\+)?(98|03|0x|1[147yz]|2[036abc])$/, {
    error: "must name a C++ standard",
  })
  .transform((name) => name.replace(/^-std=/, "").replace(/^(?=\d)/, "c++"));
const notACount = { error: "must be a whole number from 1 to 256" };
const count = z.coerce
  .number<number | string>(notACount)
  .int(notACount)
  .min(1, notACount)
  .max(256, notACount);

const variables = z.union(
  [
    textList.refine((items) => items.every((item) => /^\w+=/.test(item))),
    z
      .record(z.string(), text)
      .transform((values) => Object.entries(values).map((pair) => pair.join("="))),
  ],
  { error: "must be NAME=VALUE" },
);

export const optionShape = {
  input_yaml: text.optional().describe("The wrapper file: what to bind (required)"),
  module_name: identifier
    .optional()
    .describe("The name that Python imports, or the prefix of C's names (required)"),
  output: text.optional().describe("The folder to write to (default: the current one)"),
  config_path: text.optional().describe("A YAML file with any of these options as keys"),
  no_generation: flag.optional().describe("Only print the names of the files to be generated"),
  dry_run: flag.optional().describe("Name the files that would change, and write none"),
  diff: flag.optional().describe("Show how the files would change, and write none"),
  check: flag.optional().describe("Fail if the output is not up to date, and write nothing"),
  docs_only: flag.optional().describe("Write only an API reference in Markdown"),
  import_dirs: textList.optional().describe("A folder in which `imports` finds wrapper files"),
  link_modules: textList.optional().describe("The report of a module whose types this one shares"),
  strict: flag.optional().describe("Make every skipped declaration an error"),
  timings: flag.optional().describe("Print how long each stage took"),
  quiet: flag.optional().describe("Print errors only"),
  verbose: flag.optional().describe("Also print each skipped declaration and each written file"),

  include_dirs: textList.optional().describe("Add a folder to the include path"),
  system_include_dirs: textList.optional().describe("Add a folder of system headers"),
  framework_dirs: textList.optional().describe("Add a folder of macOS frameworks"),
  defines: textList.optional().describe("Define a macro, as NAME or NAME=VALUE"),
  std: standard.optional().describe("The C++ standard, such as c++20 (at least c++17)"),
  compiler_opts: text.optional().describe("More compiler flags, as one string"),
  input_response: text
    .optional()
    .describe("A file with `includes:`, `defines:` and `c_std:` lines"),
  compile_commands: text
    .optional()
    .describe("Take the compiler and its flags from a compile_commands.json, or its folder"),
  link_libraries: textList
    .optional()
    .describe("A library that the module will link, as a path or a name"),
  cmake_target: textList
    .optional()
    .describe("For `init`: the CMake target that builds the library"),
  link_commands: text
    .optional()
    .describe("Take the libraries from a link command, in the format of compile_commands.json"),
  check_symbols: flag
    .optional()
    .describe("Skip what the libraries do not define, where they are known (default: true)"),
  compiler: text.optional().describe("The C++ compiler (default: $CXX, or c++)"),
  castxml_path: text.optional().describe("The CastXML program (default: the newest on the PATH)"),

  private_members: flag
    .optional()
    .describe("Show private data that has public accessors as properties"),
  enforce_namespace_structure: flag
    .optional()
    .describe("Make namespaces submodules (default: true)"),
  root_namespace: text.optional().describe("The namespace that is the module itself"),
  enable_doc_strings: flag.optional().describe("Make doc comments docstrings (default: true)"),
  doxygen_xml: textList
    .optional()
    .describe("A folder of Doxygen's XML, for what the headers do not document"),
  pass_eigen_by_ref: flag
    .optional()
    .describe("Eigen reference arguments change the array (default: true)"),
  use_eigen_return_policy: flag
    .optional()
    .describe("Eigen reference results are views (default: true)"),
  top_python_module: dottedName.optional().describe("The package that will hold the module"),
  drop: textList.optional().describe("Leave out what this selector matches, listed or not"),
  skip_deprecated: flag.optional().describe("Leave out what is deprecated"),
  api_version: versionNumber.optional().describe("Leave out what has a later `since`"),
  keywords: textList.optional().describe("A keyword that `when` can ask for"),

  backend: z
    .enum(allBackendNames, { error: "must be pybind11 or nanobind, or else c" })
    .optional()
    .describe("pybind11 (the default) or nanobind for a Python module, or c for a C library"),
  stubs: flag.optional().describe("Write type stubs beside the module (default: true)"),
  variables: variables.optional().describe("A value for text blocks and templates, as NAME=VALUE"),
  blocks_dir: text.optional().describe("A folder of text block overrides, named BLOCK.njk"),
  templates_dir: textList
    .optional()
    .describe("A folder of templates to render from the description of the C API"),
  language: z
    .enum(["node"], { error: "must be node" })
    .optional()
    .describe("Also make a module over the C API for this language: node"),
  shards: count
    .optional()
    .describe("How many source files the bindings are spread over (default: up to 16)"),
  depfile: text.optional().describe("Write every input to this file as a Make rule"),
  depfile_target: text
    .optional()
    .describe("The target of that rule (default: the main source file)"),
};

export type OptionName = keyof typeof optionShape;
export type OptionValues = z.output<z.ZodObject<typeof optionShape>>;

export const pathOptions = [
  "input_yaml",
  "output",
  "config_path",
  "input_response",
  "compile_commands",
  "link_commands",
  "blocks_dir",
  "depfile",
] as const satisfies OptionName[];

export const pathListOptions = [
  "include_dirs",
  "system_include_dirs",
  "framework_dirs",
  "import_dirs",
  "link_modules",
  "templates_dir",
  "doxygen_xml",
] as const satisfies OptionName[];

/** Programs, which a bare name finds on the PATH. */
export const programOptions = ["compiler", "castxml_path"] as const satisfies OptionName[];

/** `--castxml-path` and `castxml_path` are the same option. */
export function canonicalName(name: string): string {
  return name.replaceAll("-", "_");
}

export function isBlockName(name: string): boolean {
  return name.endsWith("_fmt");
}
