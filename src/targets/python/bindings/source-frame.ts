/** What stands around the groups: the module's main file, and each of its parts. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import type { BlockName } from "../../../emit/blocks/catalogue.ts";
import { include } from "../../../emit/headers.ts";
import type { Group } from "./groups.ts";
import type { Layout } from "./layout.ts";

/** The user's text for these may use all of the binding library. */
const blocksOfMain: readonly BlockName[] = [
  "common_cpp_body_fmt",
  "init_fun_forward_fmt",
  "init_fun_signature_fmt",
  "own_names_fmt",
  "entry_fmt",
  "finish_fmt",
];

export class SourceFrame {
  constructor(
    private readonly blocks: Blocks,
    private readonly layout: Layout,
    private readonly declaresPy: boolean,
  ) {}

  main(groups: readonly Group[]): string {
    const { module } = this.layout;
    const functions = (["starts", "declares", "binds", "ends"] as const).flatMap((phase) =>
      groups.flatMap((group) => group[phase] ?? []),
    );
    const guarded = this.mainWith(functions, this.blocks.render("entry_fmt", { module }));
    // An overridden block may define an entry point of another name or kind.
    const hasEntry = new RegExp(`_MODULE\\s*\\(\\s*${module}\\s*,`).test(guarded);
    return hasEntry ? guarded : this.mainWith(functions, "");
  }

  /** `opening` takes the place of the shared header. */
  part(groups: readonly Group[], opening?: string): string {
    if (groups.length === 0) return "// This part is empty until the module grows.";
    const [{ blocks }, { module, files }] = [this, this.layout];
    const joined = (piece: (group: Group) => string | undefined): string =>
      groups.flatMap((group) => piece(group) ?? []).join("\n\n");
    const text = blocks.render("module_cpp_fmt", {
      module,
      includes: [opening ?? include(blocks, files.bindings), joined(({ preamble }) => preamble)]
        .filter(Boolean)
        .join("\n\n"),
      trampoline_str: joined(({ trampoline }) => trampoline),
      publicist_str: joined(({ publicist }) => publicist),
      defs: joined(({ code, ending }) =>
        [code && this.withOwnNames(code), ending].filter(Boolean).join("\n\n"),
      ),
    });
    return this.before("module_cpp_fmt") + text;
  }

  private mainWith(functions: readonly string[], entry: string): string {
    const [{ blocks }, { module, files }] = [this, this.layout];
    const forwards = functions.map((name) => blocks.render("init_fun_forward_fmt", { name }));
    const calls = functions.map((name) => blocks.render("init_fun_signature_fmt", { name }));
    const text = blocks.render("common_cpp_body_fmt", {
      module,
      includes: [
        ...(blocksOfMain.some((name) => blocks.isOverridden(name))
          ? [include(blocks, files.runtimeHeader)]
          : []),
        include(blocks, files.runtime),
        "",
        entry,
      ].join("\n"),
      forwards: this.withOwnNames(forwards.join("\n")),
      defs: [...calls, blocks.render("finish_fmt", {})].join("\n"),
    });
    return this.before("common_cpp_body_fmt") + text;
  }

  private withOwnNames(code: string): string {
    return this.declaresPy ? this.blocks.render("own_names_fmt", { code }) : code;
  }

  /** Our header sets up the library, so it must come before any that an override includes. */
  private before(block: BlockName): string {
    const { blocks, layout } = this;
    return blocks.isOverridden(block) ? `${include(blocks, layout.files.runtimeHeader)}\n` : "";
  }
}
