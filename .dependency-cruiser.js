/** What each folder of src/ may import, besides itself and the files at the top that all may. */
const base = ["diagnostics", "model"];
const wrapperFile = ["spec/(spec|written|patterns|limits).ts", "spec/rules/(rule|signature).ts"];
// A target learns of the selection only through the API.
const ofTargets = [
  ...base,
  "spec/(spec|settings|module-settings|rules/rule).ts",
  "api",
  "doc",
  "rules",
  "report",
  "probe/questions.ts",
  "emit",
];
const mayImport = {
  diagnostics: [],
  model: [],
  doc: [],
  spec: ["diagnostics", "model/tokens.ts", "model/expression.ts"],
  toolchain: ["diagnostics", "spec"],
  castxml: [...base, "spec", "toolchain"],
  probe: [...base, "toolchain"],
  rules: [...base, ...wrapperFile, "report/skip.ts"],
  select: [...base, ...wrapperFile, "rules", "report/skip.ts"],
  api: [...base, ...wrapperFile, "doc", "rules", "select", "probe/questions.ts", "report/skip.ts"],
  report: [...base, ...wrapperFile, "api", "rules", "select/index.ts", "probe/questions.ts"],
  emit: ["diagnostics", "model/expression.ts", "spec/layers.ts"],
  "targets/shared": ofTargets,
  "targets/python": [...ofTargets, "targets/shared"],
  "targets/c": [...ofTargets, "targets/shared"],
  "targets/template": ["diagnostics", "emit", "spec/(settings|text-file|limits).ts"],
  write: ["diagnostics", "emit/files.ts", "spec/text-file.ts"],
  start: ["diagnostics", "model/lookup.ts", "spec", "toolchain", "castxml"],
  "runtime-build": ["toolchain", "targets/python/bindings/runtime.ts"],
  cli: [
    "diagnostics",
    "spec",
    "start",
    "emit/blocks",
    "emit/files.ts",
    "targets/template/index.ts",
    "write",
    "generate.ts",
  ],
};

const onlyIn = (library, ...folders) => ({
  name: `${library}-only-in-${folders.join("-and-").replaceAll("/", "-")}`,
  severity: "error",
  from: { pathNot: `^src/(${folders.join("|")})/` },
  to: { path: `node_modules/(@types/)?${library}/` },
});

export default {
  forbidden: [
    ...Object.entries(mayImport).map(([folder, allowed]) => ({
      name: `layer-${folder}`,
      severity: "error",
      from: { path: `^src/${folder}/` },
      to: {
        path: "^src/",
        pathNot: `^src/(${[folder, ...allowed, "backends.ts", "collections.ts", "description.ts", "package-root.ts", "supervised.ts", "versions.ts"].join("|")})`,
      },
    })),
    onlyIn("xml2js", "castxml"),
    onlyIn("js-yaml", "spec"),
    onlyIn("nunjucks", "emit/blocks", "targets/template"),
    onlyIn("yargs", "cli"),
    onlyIn("execa", "toolchain"),
    {
      name: "python-decides-before-it-renders",
      severity: "error",
      from: { path: "^src/targets/python/(plan|values|calls|classes)/" },
      to: { path: "^src/(emit|targets/python/(bindings|stubs|typing))/" },
    },
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    { name: "no-unresolved", severity: "error", from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "node", "default"],
    },
  },
};
