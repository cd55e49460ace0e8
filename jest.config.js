const shared = {
  testEnvironment: "node",
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  modulePathIgnorePatterns: ["<rootDir>/(\\.venv|build)/"],
};

const project = (displayName, folders) => ({
  ...shared,
  displayName,
  testMatch: folders.map((folder) => `<rootDir>/test/${folder}/*.test.ts`),
});

export default {
  projects: [
    project("main", ["unit", "generator", "modules", "cmake"]),
    project("c", ["c"]),
    project("examples", ["examples"]),
    project("install", ["install"]),
    project("libraries", ["libraries"]),
    // The same checks, on the other back end.
    {
      ...shared,
      displayName: "nanobind",
      testMatch: ["modules/*", "libraries/libraries", "examples/linking"].map(
        (name) => `<rootDir>/test/${name}.test.ts`,
      ),
      globals: { backend: "nanobind" },
    },
    project("safety", ["safety"]),
    project("toolchains", ["toolchains"]),
  ],
  // Tests compile C++, and each compiler needs a core of its own.
  maxWorkers: "100%",
  // A build leaves a core idle while it generates, links and checks, which a second one can use.
  maxConcurrency: 2,
  testTimeout: 20 * 60 * 1000,
};
