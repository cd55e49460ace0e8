import { optionShape, type OptionName } from "../spec/options.ts";

/** By heading of `--help`: what each option takes, and its short flag. `...` marks a list. */
const groups: Record<string, Partial<Record<OptionName, readonly [string, string?]>>> = {
  "Input and output:": {
    input_yaml: ["FILE", "y"],
    module_name: ["NAME"],
    output: ["DIR", "o"],
    config_path: ["FILE", "cg"],
    no_generation: ["", "n"],
    dry_run: [""],
    diff: [""],
    check: [""],
    docs_only: [""],
    import_dirs: ["DIR..."],
    link_modules: ["REPORT..."],
    strict: [""],
    timings: [""],
    quiet: ["", "q"],
    verbose: ["", "v"],
  },
  "How the headers are compiled:": {
    include_dirs: ["DIR...", "I"],
    system_include_dirs: ["DIR...", "isystem"],
    framework_dirs: ["DIR...", "F"],
    defines: ["MACRO...", "D"],
    std: ["STD"],
    compiler_opts: ["FLAGS"],
    input_response: ["FILE", "rs"],
    compile_commands: ["PATH"],
    link_libraries: ["LIB...", "l"],
    cmake_target: ["NAME..."],
    link_commands: ["FILE"],
    check_symbols: [""],
    compiler: ["PROGRAM"],
    castxml_path: ["PROGRAM", "g"],
  },
  "The Python API:": {
    private_members: ["", "pm"],
    enforce_namespace_structure: ["", "ens"],
    root_namespace: ["NAME"],
    enable_doc_strings: ["", "eds"],
    doxygen_xml: ["DIR..."],
    pass_eigen_by_ref: ["", "epbr"],
    use_eigen_return_policy: ["", "erp"],
    top_python_module: ["PACKAGE", "tpm"],
    drop: ["SELECTOR..."],
    skip_deprecated: [""],
    api_version: ["VERSION"],
    keywords: ["WORD..."],
  },
  "The generated code:": {
    backend: ["NAME"],
    stubs: [""],
    variables: ["NAME=VALUE..."],
    blocks_dir: ["DIR"],
    templates_dir: ["DIR..."],
    language: ["NAME"],
    shards: ["N"],
    depfile: ["FILE"],
    depfile_target: ["FILE"],
  },
};

const described: Record<string, { readonly description?: string } | undefined> = optionShape;

export interface Flag {
  readonly name: string;
  readonly short?: string;
  /** Empty for a switch. */
  readonly takes: string;
  readonly group: string;
  readonly description: string;
}

export const flags: readonly Flag[] = Object.entries(groups).flatMap(([group, options]) =>
  Object.entries(options).map(([name, [takes, short]]) => ({
    name,
    short,
    takes,
    group,
    description: described[name]?.description ?? "",
  })),
);
