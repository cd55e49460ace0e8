/** The targets of a library's own CMake project. */
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { groupBy } from "../collections.ts";
import { packageRoot } from "../package-root.ts";
import { languageFlags, type Flag } from "../toolchain/commands.ts";
import { isFile } from "../toolchain/includes.ts";
import { programsNamed } from "../toolchain/programs.ts";
import { run } from "../toolchain/run.ts";
import { filesIn } from "./library.ts";

export interface Target {
  readonly name: string;
  readonly kind: "compiled" | "objects" | "interface" | "other";
  /** Where it is defined. */
  readonly folder: string;
  /** Its sources, and the headers that it lists. */
  readonly files: readonly string[];
  /** The project's compiled targets that it links, directly or not. */
  readonly linked: readonly string[];
  readonly flags: readonly Flag[];
}

export interface Targets {
  readonly all: readonly Target[];
  /** Why CMake could not tell, so that they are only what the text of its files shows. */
  readonly failure?: string;
}

/** The wheel's build has these too. Tests often download a framework, and CMake 4 refuses old projects. */
export const buildSettings = { BUILD_TESTING: "OFF", CMAKE_POLICY_VERSION_MINIMUM: "3.5" };

/** Configures the project in `build`, where the headers that it generates then lie. */
export async function readTargets(
  source: string,
  build: string,
  compiler: string | undefined,
): Promise<Targets> {
  const settings = {
    ...buildSettings,
    CMAKE_BUILD_TYPE: "Release",
    CMAKE_PROJECT_INCLUDE: path.join(packageRoot, "cmake", "ListTargets.cmake"),
    ...(compiler === undefined ? {} : { CMAKE_CXX_COMPILER: compiler }),
  };
  const generator = programsNamed("ninja").length > 0 ? "Ninja" : "Unix Makefiles";
  const { ok, started, stderr } = await run("cmake", [
    ...["-S", source, "-B", build, "-G", generator],
    ...Object.entries(settings).map(([name, value]) => `-D${name}=${value}`),
  ]);
  if (!ok) {
    const error = /^CMake Error.*(\n.+)*/m.exec(stderr)?.[0] ?? stderr;
    const failure = started ? error.replace(/\s+/g, " ").trim() : "there is no `cmake` on the PATH";
    return { all: targetsAsWritten(source), failure };
  }
  const folder = path.join(build, "autobind-targets");
  const files = groupBy(readdirSync(folder).sort(), (name) => name.replace(/=.*/, ""));
  const textOf = (name: string): string => readFileSync(path.join(folder, name), "utf8");
  return { all: [...files].map(([name, own]) => describedBy(name, own.map(textOf).join("\n"))) };
}

const kinds: Readonly<Record<string, Target["kind"]>> = {
  STATIC_LIBRARY: "compiled",
  SHARED_LIBRARY: "compiled",
  OBJECT_LIBRARY: "objects",
  INTERFACE_LIBRARY: "interface",
};

/** `text` is what cmake/ListTargets.cmake has written. */
function describedBy(name: string, text: string): Target {
  const valuesOf = (property: string): string[] =>
    [...text.matchAll(new RegExp(`^(?:${property})=(.*)`, "gm"))]
      .flatMap(([, list = ""]) => list.split(";"))
      .filter(Boolean);
  const [folder = ""] = valuesOf("SOURCE_DIR");
  const standards = valuesOf("CXX_STANDARD|COMPILE_FEATURES|COMPILE_OPTIONS").flatMap(
    (value) => /^(?:cxx_std_|-std=\w+\+\+)?(2[036])$/.exec(value)?.[1] ?? [],
  );
  return {
    name,
    kind: kinds[valuesOf("TYPE").join()] ?? "other",
    folder,
    files: valuesOf("(?:INTERFACE_)?SOURCES|PUBLIC_HEADER|HEADER_SET").map((file) =>
      path.resolve(folder, file.replace(/^\$<.*:|>+$/g, "")),
    ),
    linked: valuesOf("LINKED").filter((other) => other !== name),
    flags: languageFlags(
      [
        ...valuesOf("INCLUDE_DIRECTORIES").map((each) => `-I${each}`),
        ...valuesOf("COMPILE_DEFINITIONS")
          .filter((each) => !/\$<|^[^=]*>/.test(each))
          .map((each) => `-D${each}`),
        ...valuesOf("COMPILE_OPTIONS").filter((each) => /^-[DIU]./.test(each)),
        ...standards
          .sort()
          .slice(-1)
          .map((year) => `-std=gnu++${year.replace("23", "2b").replace("26", "2c")}`),
      ],
      folder,
    ),
  };
}

/** pip gets its own CMake, so the machine may have none. The plain calls of add_library then serve. */
function targetsAsWritten(source: string): Target[] {
  const lists = filesIn(source, true).filter((file) => path.basename(file) === "CMakeLists.txt");
  const codeOf = (file: string): string => readFileSync(file, "utf8").replace(/#.*/g, "");
  const projectIn = (code: string): string | undefined =>
    /\bproject\s*\(\s*"?([\w.+-]+)/i.exec(code)?.[1];
  const top = projectIn(codeOf(path.join(source, "CMakeLists.txt"))) ?? "";
  const found = lists.flatMap((file) => {
    const [folder, code] = [path.dirname(file), codeOf(file)];
    const calls = code
      .replaceAll("${PROJECT_NAME}", projectIn(code) ?? top)
      .matchAll(/\badd_library\s*\(\s*"?([\w.+-]+)"?(\s[^)]*)?\)/gi);
    return [...calls].flatMap(([, name = "", rest = ""]): Target[] => {
      const words = rest.split(/[\s"]+/).filter(Boolean);
      if (words.some((word) => /^(ALIAS|IMPORTED|MODULE)$/.test(word))) return [];
      const files = words.map((word) => path.resolve(folder, word)).filter(isFile);
      const kind = kinds[`${words[0]}_LIBRARY`] ?? "compiled";
      return [{ name, kind, folder, files, linked: [], flags: [] }];
    });
  });
  return [...new Map(found.map((target) => [target.name, target])).values()];
}
