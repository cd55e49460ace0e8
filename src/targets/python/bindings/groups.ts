/** A group is code that must stay together in one source file. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import { spellType } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import type { PythonPath } from "../plan/plan-common.ts";

export interface Group {
  readonly name: string;
  /** Functions that run before and after all others. */
  readonly starts?: string;
  readonly ends?: string;
  /** The function that registers its types. All of these run before any member is added. */
  readonly declares?: string;
  /** The function that adds its members. */
  readonly binds?: string;
  /** It stands before the helper classes. */
  readonly preamble?: string;
  /** Its functions. */
  readonly code?: string;
  /** The user's code that follows them. */
  readonly ending?: string;
  readonly trampoline?: string;
  readonly publicist?: string;
  /** The file that declares what it binds. */
  readonly header?: string;
  /** Roughly, the number of functions to compile. */
  readonly cost: number;
}

/** What stands before a group's name in those of its functions and classes. */
const prefixes = ["declare", "bind", "run", "Trampoline", "Publicist"];

/** C++ identifiers from Python paths. `a_b.c` and `a.b_c` must not get the same one. */
export class GroupNames {
  private readonly taken = new Set<string>();

  constructor(private readonly headerWords: ReadonlySet<string>) {}

  take(path: PythonPath): string {
    const plain = path.join("_") || "module";
    let name = plain;
    for (let number = 2; !this.isFree(name); number++) name = `${plain}_${number}`;
    this.taken.add(name);
    return name;
  }

  private isFree(name: string): boolean {
    return (
      !this.taken.has(name) && !prefixes.some((prefix) => this.headerWords.has(`${prefix}_${name}`))
    );
  }
}

export function renderScope(blocks: Blocks, modulePath: PythonPath, outer?: ClassDecl): string {
  return blocks.render("scope_fmt", {
    path: outer ? "" : modulePath.join("."),
    class_name: outer ? spellType(typeOf(outer)) : "",
  });
}
