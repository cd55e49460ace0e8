import { groupBy } from "../collections.ts";
import { flags, type Flag } from "./flags.ts";

const introduction = `Generates a pybind11 or nanobind module, or a C library, from C++ headers.

Usage:
  autobind -y wrapper_input.yml --module_name NAME [options]
  autobind init HEADER...  Write a project that \`pip install .\` builds
                           (with --backend c, one that CMake builds)
  autobind doctor          Check the tools that AutoBind needs
  autobind explain NAME    Say what became of a declaration, and why
  autobind schema          Print the JSON Schema of the wrapper file
  autobind describe        Print the C API as JSON, given the options of a run
  autobind schema api      Print the JSON Schema of that
  autobind blocks          List the text blocks
  autobind blocks NAME     Print a block's default text
  autobind --cmake-dir     Print the folder for AutoBind_DIR
  autobind --help | --version

To bind all that geo.hpp declares, wrapper_input.yml is one line:
  discover: {headers: [geo.hpp]}`;

const notes = `  --BLOCK TEXT
      Override one text block, as in --enum_val_fmt '.value("{name}", {value})'

A switch may be followed by true or false, and an option with ... may be repeated.
Every long option is also a key of the config file. The command line wins.`;

function describe({ name, short, takes, description }: Flag): string {
  return `  ${short ? `-${short}, ` : ""}--${name} ${takes}`.trimEnd() + `\n      ${description}`;
}

/** yargs would print `-cg` as `--cg`. */
export function helpText(): string {
  const groups = [...groupBy(flags, ({ group }) => group)].map(([group, members]) =>
    [group, ...members.map(describe)].join("\n"),
  );
  return `${[introduction, ...groups].join("\n\n")}\n${notes}\n`;
}
