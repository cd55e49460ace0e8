/** `autobind init`: writes a project's files where there are none, and says what it decided. */
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { quotedList } from "../diagnostics/suggest.ts";
import { optionShape } from "../spec/options.ts";
import { readToolSettings } from "../spec/settings.ts";
import { describeFileError } from "../spec/text-file.ts";
import { planProject } from "../start/init.ts";
import { projectFiles, type ProjectFile } from "../start/project-files.ts";
import { includeName, type Project } from "../start/project.ts";
import { uninterrupted } from "../supervised.ts";
import type { Invocation } from "./invocation.ts";
import { printDiagnostics } from "./run.ts";

const initOptions = [
  "module_name",
  "output",
  "root_namespace",
  "backend",
  "include_dirs",
  "system_include_dirs",
  "defines",
  "std",
  "link_libraries",
  "cmake_target",
  "compile_commands",
  "compiler",
  "dry_run",
  "quiet",
];

export async function runInit({
  operands,
  options,
  diagnostics,
  streams,
}: Invocation): Promise<void> {
  const refused = Object.keys(options).filter(
    (key) => key in optionShape && !initOptions.includes(key),
  );
  for (const name of refused) {
    diagnostics.error({
      code: "bad-argument",
      message: `\`init\` does not take \`--${name}\``,
      hint: `it takes ${quotedList(initOptions.map((each) => `--${each}`))}; others can go in the config file that it writes`,
    });
  }
  const settings = readToolSettings(options, diagnostics);
  const module = "module_name" in options ? settings.module_name : undefined;
  const project = await planProject({ operands, module, settings }, diagnostics);

  const lines = projectFiles(project).map((file) => {
    const target = path.join(settings.output, file.name);
    if (lstatSync(target, { throwIfNoEntry: false })) return kept(target, file);
    if (!settings.dry_run) uninterrupted(() => create(target, file.text, diagnostics));
    return `${settings.dry_run ? "would write" : "wrote"} ${displayPath(target)}`;
  });
  if (settings.quiet) return;
  printDiagnostics(diagnostics.all, streams);
  const folder = path.relative(process.cwd(), settings.output);
  const next = buildCommand(project, folder ? JSON.stringify(`./${folder}`) : ".");
  streams.out(`${[...summary(project), ...lines, `To build it, run: ${next}`].join("\n")}\n`);
}

function buildCommand({ backend, host }: Project, folder: string): string {
  if (backend !== "c") return `pip install ${folder}`;
  const include = host ? ` -DCMAKE_PROJECT_INCLUDE=${includeName}` : "";
  return `cmake -S ${folder} -B build -DCMAKE_BUILD_TYPE=Release${include} && cmake --build build`;
}

function create(file: string, text: string, diagnostics: Diagnostics): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    diagnostics.stop({
      code: "write-failed",
      message: `cannot write ${displayPath(file)}: ${describeFileError(error)}`,
      hint: "choose another folder with `-o`",
    });
  }
}

function kept(target: string, { advice }: ProjectFile): string {
  const line = `kept ${displayPath(target)}, which exists`;
  if (advice === undefined || /autobind/i.test(textOf(target))) return line;
  return `${line}. It needs these lines, or use \`-o python\` for a project of its own:\n\n${advice.replace(/^(?=.)/gm, "    ")}`;
}

function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

function summary({ module, namespace, sources, libraries, host }: Project): string[] {
  const targets = host?.libraries.map((name) => `the CMake target \`${name}\``) ?? [];
  const code = [...targets, ...sources, ...libraries];
  const more = code.length > 5 ? ` and ${code.length - 5} more` : "";
  return [
    `The module is \`${module}\`${namespace ? `, for the namespace \`${namespace}\`` : ""}.`,
    code.length > 0
      ? `It is built with ${code.slice(0, 5).join(", ")}${more}.`
      : "No sources were found, so the library is taken to be header-only.",
  ];
}
