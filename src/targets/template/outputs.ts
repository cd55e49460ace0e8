/** Which file each template gives. */
import type { DescribedClass, Description } from "../../description.ts";
import type { Diagnostics } from "../../diagnostics/diagnostic.ts";
import { displayPath } from "../../diagnostics/format.ts";
import { startOfLine } from "../../diagnostics/position.ts";
import { isOwnName, staysInside } from "../../emit/files.ts";
import { suffix, type TemplateFile, type TemplateFolder } from "./folders.ts";

export interface Planned {
  /** Relative to the output folder. */
  readonly name: string;
  readonly folder: TemplateFolder;
  readonly template: TemplateFile;
  readonly class?: DescribedClass;
}

export function planOutputs(
  folders: readonly TemplateFolder[],
  { module, classes }: Pick<Description, "module" | "classes">,
  diagnostics: Diagnostics,
): Planned[] {
  const planned = new Map<string, Planned>();
  const refuse = ({ name, template: { file } }: Planned, reason: string): void =>
    diagnostics.error({
      code: "bad-template",
      message: `this template cannot be written to ${JSON.stringify(name)}, ${reason}`,
      position: startOfLine({ file, line: 1 }),
      hint: "rename it, or move it into partials/ if it is only to be included",
    });

  for (const each of folders.flatMap((folder) => outputsOf(folder, module, classes))) {
    const earlier = planned.get(each.name);
    if (!staysInside(each.name)) refuse(each, "which is no file inside the output folder");
    else if (isOwnName(module, each.name)) refuse(each, "since AutoBind uses that name");
    else if (!earlier) planned.set(each.name, each);
    else if (earlier.folder === each.folder)
      refuse(each, `as ${displayPath(earlier.template.file)} is`);
  }
  for (const each of planned.values()) {
    for (const { index } of each.name.matchAll(/\//g)) {
      const file = planned.get(each.name.slice(0, index));
      if (file) refuse(each, `since ${displayPath(file.template.file)} makes ${file.name} a file`);
    }
  }
  return [...planned.values()];
}

function outputsOf(
  folder: TemplateFolder,
  module: string,
  classes: readonly DescribedClass[],
): Planned[] {
  return [...folder.files.values()]
    .filter(({ name }) => name.endsWith(suffix) && !name.startsWith("partials/"))
    .flatMap((template) => {
      const name = template.name.slice(0, -suffix.length).replaceAll("[module]", module);
      if (!name.includes("[class]")) return { name, folder, template };
      return classes.map((each) => ({
        name: name.replaceAll("[class]", () => each.c.slice(module.length + 1)),
        folder,
        template,
        class: each,
      }));
    });
}
