/** What each folder of src/ may import, besides itself and the files at the top that all may. */
const mayImport = {
  diagnostics: [],
  model: [],
  spec: ["diagnostics", "model/tokens.ts", "model/expression.ts"],
  toolchain: ["diagnostics", "spec"],
  castxml: ["diagnostics", "model", "spec", "toolchain"],
  plan: [
    "diagnostics",
    "model",
    "spec/spec.ts",
    "spec/patterns.ts",
    "spec/limits.ts",
    "spec/rules/rule.ts",
    "spec/rules/signature.ts",
  ],
  probe: ["diagnostics", "model", "plan/plan.ts", "plan/questions.ts", "toolchain"],
  emit: ["diagnostics", "model", "plan/plan.ts", "spec/layers.ts"],
  write: ["diagnostics", "emit/files.ts", "spec/text-file.ts"],
  start: ["diagnostics", "model/lookup.ts", "spec", "toolchain", "castxml"],
  cli: ["diagnostics", "spec", "start", "emit/blocks", "emit/files.ts", "write", "generate.ts"],
};

const onlyIn = (library, folder) => ({
  name: `${library}-only-in-${folder.replace("/", "-")}`,
  severity: "error",
  from: { pathNot: `^src/${folder}/` },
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
        pathNot: `^src/(${[folder, ...allowed, "backends.ts", "collections.ts", "package-root.ts", "supervised.ts", "versions.ts"].join("|")})`,
      },
    })),
    onlyIn("xml2js", "castxml"),
    onlyIn("js-yaml", "spec"),
    onlyIn("nunjucks", "emit/blocks"),
    onlyIn("yargs", "cli"),
    onlyIn("execa", "toolchain"),
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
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
