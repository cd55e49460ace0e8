import { mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { AutoBindError, Diagnostics } from "../../src/diagnostics/diagnostic.ts";
import { readToolSettings } from "../../src/spec/settings.ts";
import { Templates } from "../../src/targets/template/index.ts";
import { mustRun, Workspace } from "../support/tools.ts";

const entry = (c: string, vars = {}) => ({
  name: c,
  scope: [],
  c: `m_${c}`,
  cpp: c,
  doc: "",
  vars,
});
const classOf = (c: string, vars = {}) => ({
  ...entry(c, vars),
  ...{ kind: "class", bases: [], elements: [], functions: [] },
});
const description = {
  ...{ generator: "AutoBind", format: 1, module: "m", header: "m_c.h", library: "m_c" },
  vars: { badge: "none", vendor: "North" },
  ...{ enums: [], structs: [], functions: [] },
  classes: [classOf("io_File", { badge: "7" }), classOf("toString")],
};

/** The files that the folders give, or else the errors as `file:line: message`. */
function renderIn(workspace: Workspace, folders = ["t"], changes = {}) {
  const diagnostics = new Diagnostics();
  const templates_dir = folders.map((name) => workspace.path(name));
  const settings = readToolSettings({ templates_dir, output: workspace.path("out") }, diagnostics);
  try {
    const templates = new Templates(settings, diagnostics);
    diagnostics.stopIfFailed();
    const files = templates.render({ ...description, ...changes });
    return Object.fromEntries(files.map(({ name, text }) => [name, text]));
  } catch (error) {
    if (!(error instanceof AutoBindError)) throw error;
    return error.diagnostics.map(({ position, message }) =>
      position
        ? `${path.relative(workspace.folder, position.file)}:${position.line}: ${message}`
        : message,
    );
  }
}
const render = (files, folders?, changes?) => renderIn(new Workspace(files), folders, changes);
const textOf = (template: string, text = "") => {
  const result = render({ "t/a.njk": template }, ["t"], { vars: { text } });
  return result.a ?? result;
};

describe("files", () => {
  test("follow the templates' paths, once or for each class", () => {
    expect(
      render({
        "t/deep/[module].txt.njk": "{{ api.header }} {{ vars.badge }}",
        "t/[class]/[class].cs.njk": "{{ class.c }} {{ vars.badge }} {{ vars.vendor }}",
        "t/.gitignore.njk": "x",
        "t/partials/unused.njk": "x",
        "t/README.md": "{{",
      }),
    ).toEqual({
      "deep/m.txt": "m_c.h none",
      "io_File/io_File.cs": "m_io_File 7 North",
      "toString/toString.cs": "m_toString none North",
      ".gitignore": "x",
    });
  });

  test("come from the first folder, and a partial from the template's own", () => {
    const files = {
      "a/same.njk": 'a {% include "partials/p.njk" %} {% include "partials/only.txt" %}',
      "a/partials/p.njk": "pa",
      "b/same.njk": "b",
      "b/other.njk": '{% include "partials/p.njk" %}',
      "b/partials/p.njk": "pb",
      "b/partials/only.txt": "only",
    };
    expect(render(files, ["a", "b"])).toEqual({ same: "a pa only", other: "pb" });
  });

  test.each([
    ["...njk", "no file inside the output folder"],
    ["a\\b.njk", "no file inside the output folder"],
    ["m_c.h.njk", "AutoBind uses that name"],
    ["M.Report.json.njk", "AutoBind uses that name"],
    ["[module].part99.cpp.njk", "AutoBind uses that name"],
    ["m.api.json/x.njk", "AutoBind uses that name"],
    ["libm_c.so.njk", "AutoBind uses that name"],
    ["io_File.x.njk", "[class].x.njk is"],
    ["io_File.x/y.njk", "makes io_File.x a file"],
  ])("cannot be %s", (name, reason) => {
    expect(render({ [`t/${name}`]: "", "t/[class].x.njk": "" })).toEqual([
      expect.stringContaining(reason),
    ]);
  });

  test("cannot leave the output folder by a class's name", () => {
    expect(render({ "t/[class].njk": "" }, ["t"], { classes: [classOf("../up")] })).toEqual([
      expect.stringContaining("no file inside the output folder"),
    ]);
  });

  test("are read through a link only if it stays in the folders", () => {
    const workspace = new Workspace({ "t/real.njk": "real", "private/secret.njk": "secret" });
    symlinkSync("real.njk", workspace.path("t/alias.njk"));
    symlinkSync(".", workspace.path("t/loop"));
    expect(renderIn(workspace)).toEqual({ real: "real", alias: "real" });
    symlinkSync("../private/secret.njk", workspace.path("t/file.njk"));
    symlinkSync("../private", workspace.path("t/folder"));
    expect(renderIn(workspace)).toEqual([
      expect.stringMatching(/file\.njk: the link leads out/),
      expect.stringMatching(/folder: the link leads out/),
    ]);
  });

  test("are not read from outside by an include", () => {
    const workspace = new Workspace({ "t/a.njk": "", "secret.txt": "secret" });
    symlinkSync("../secret.txt", workspace.path("t/link.txt"));
    for (const name of ["../secret.txt", workspace.path("secret.txt"), "link.txt", "constructor"]) {
      workspace.write({ "t/a.njk": `{% include "${name}" %}` });
      expect(renderIn(workspace)).toEqual([`t/a.njk:1: the template folders have no \`${name}\``]);
    }
  });

  test("are not looked for in the output or in a build folder", () => {
    const workspace = new Workspace({ "a.njk": "a", "out/b.njk": "b", "build/c.njk": "c" });
    mkdirSync(workspace.path("build/CMakeFiles"));
    expect(renderIn(workspace, ["."])).toEqual({ a: "a" });
  });
});

describe("the language", () => {
  test.each([
    ["{% if true %}\n  {% set a = 1 %}\nx{{ a }}\n{% endif %}\n", "x1\n"],
    ["{% for a, b in {x: 1, constructor: 2} %}{{ a }}{{ b }}{% endfor %}", "x1constructor2"],
    ["{% for constructor in [1, 2] %}{{ constructor }}{% endfor %}", "12"],
    ["{% macro f(a, valueOf=2) %}{{ a }}{{ valueOf }}{% endmacro %}{{ f(1, valueOf=3) }}", "13"],
    ["{% macro f() %}<{{ caller(1) }}>{% endmacro %}{% call(a) f() %}{{ a }}{% endcall %}", "<1>"],
    ['{% macro f() %}a{% endmacro %}{{ f() | dump }} {{ f() in ["a"] }}', '"a" true'],
    ["{% set a %}x{% endset %}{% filter upper %}{{ a }}{% endfilter %}", "X"],
    ['{% set a = [] %}{% set _ = a.push("op_x".slice(3)) %}{{ a }} {{ a.length }}', "x 1"],
    ['{{ "toString" in {a: 1} }} {{ "a" in {a: 1} }} {{ r/^a/.test("ab") }}', "false true true"],
    ['{% for k, v in api.classes | groupby("name") %}{{ k }} {% endfor %}', "io_File toString "],
    ['{{ unset is defined }} {{ unset | default("d") }} {{ none is null }}', "false d true"],
    [
      "{{ range(3) }} {{ range(5, 1, -2) }} {% set c = cycler(4, 5) %}{{ c.next() }}",
      "0,1,2 5,3 4",
    ],
    ["{% switch 2 %}{% case 1 %}a{% case 2 %}b{% default %}c{% endswitch %}", "b"],
    ['{% include "no.njk" ignore missing %}{% raw %}{{ a }}{% endraw %}', "{{ a }}"],
  ])("renders %j", (template, text) => {
    expect(textOf(template)).toBe(text);
  });

  test("has inheritance and imports, whose macros see the description", () => {
    expect(
      render({
        "t/a.njk": '{% extends "partials/base.njk" %}{% block b %}a{{ super() }}{% endblock %}',
        "t/partials/base.njk":
          '{% import "./m.njk" as m %}{{ m.constructor() }}{% block b %}b{% endblock %}',
        "t/partials/m.njk": "{% macro constructor() %}{{ api.module }}{% endmacro %}",
      }),
    ).toEqual({ a: "mab" });
  });
});

describe("a mistake", () => {
  const mistakes = [
    ["{{ a b }}", "expected variable end"],
    ["{{ api.module", "never closed|expected variable end"],
    ['{{ "open }}', "never closed"],
    ["{% for a in [1] %}", "`for` is never closed|unknown block tag"],
    ["{# open", "end of comment"],
    ["{% nope %}", "unknown block tag"],
    ["{{ () }}", "parentheses are empty"],
    ["{{ {1: 2} }}", "Dict keys"],
    ["{% if false %}{{ 1 | uper }}{% endif %}", "no filter `uper`"],
    ["{{ 1 is od }}", "no test `od`"],
    ["{{ api.nope }}", "`api.nope` gives no value"],
    ['{{ "a" ~ api.nope }}', "`api.nope` gives no value"],
    ["{{ api.nope | js_string }}", "it got no value"],
    ["{{ api.nope | join }}", "the filter `join` failed"],
    ["{{ api }}", "`api` is not text"],
    ["{% for a in apii.classes %}{% endfor %}", "no variable `apii`"],
    ["{% for a, b in [[1, 2], none] %}{% endfor %}", "null"],
    ["{{ api.module() }}", "`api.module` cannot be called"],
    ["{{ api.classes.pop() }}", "`api.classes.pop` failed"],
    ["{{ range(1000000000000) }}", "more than"],
    ['{{ fail("no maps") }}', "no maps"],
    ['{% include "partials/nope.njk" %}', "have no `partials/nope.njk`"],
    ['{% from "partials/empty.njk" import nope %}', "cannot import 'nope'"],
    ["{% macro again() %}{{ again() }}{% endmacro %}{{ again() }}", "nested more than"],
    ["{% asyncEach a in [1] %}{% endeach %}", "asynchronous"],
  ];
  const places = {
    template: (line: string) => ({ "t/a.njk": `one\n{{ 2 }}\n${line}\nfour\n` }),
    partial: (line: string) => ({
      "t/a.njk": '{% for a in [1] %}{% include "partials/p.njk" %}{% endfor %}',
      "t/partials/p.njk": `{% include "./empty.njk" %}\ntwo\n${line}\nfour\n`,
    }),
    macro: (line: string) => ({
      "t/[class].njk": '{% from "partials/p.njk" import f %}{{ f() | trim }}',
      "t/partials/p.njk": `{% macro f() %}\ntwo\n${line}\nfour\n{% endmacro %}`,
    }),
  };

  describe.each(Object.keys(places))("in a %s", (place) => {
    // A macro inside a macro cannot see itself, and `endmacro` is what an open `for` trips over.
    const own = mistakes.filter(([line]) => place !== "macro" || !/again|in \[1\] %}$/.test(line));
    test.each(own)("has its line: %s", (line, message) => {
      const file = place === "template" ? "t/a.njk" : "t/partials/p.njk";
      expect(render({ "t/partials/empty.njk": "", ...places[place](line) })).toEqual([
        expect.stringMatching(new RegExp(`^${file}:3: .*(${message})`)),
      ]);
    });
  });

  test.each([
    ['\n{% include "a.njk" %}', "nested more than"],
    ['\n{% extends "a.njk" %}', "nested more than"],
    ['\n{% import "a.njk" as a %}', "nested more than"],
    ["\n{% block b %}{{ super() }}{% endblock %}", "no super block"],
    ["{% block b %}{% endblock %}\n{% block b %}{% endblock %}", "defined twice"],
  ])("of structure has its line: %j", (template, message) => {
    expect(textOf(template)).toEqual([expect.stringMatching(`^t/a.njk:2: .*${message}`)]);
  });

  test("after a partial or a macro is not blamed on it", () => {
    expect(
      render({
        "t/a.njk": '{% include "partials/p.njk" %}\n{{ api.nope }}',
        "t/b.njk": '{% from "partials/p.njk" import f %}\n\n{{ f() | dictsort }}',
        "t/partials/p.njk": "{% macro f() %}{{ 1 | abs }}{% endmacro %}",
      }),
    ).toEqual([expect.stringMatching(/^t\/a.njk:2:/), expect.stringMatching(/^t\/b.njk:3:/)]);
  });
});

describe("JavaScript is out of reach", () => {
  test.each([
    "range.constructor",
    'range["constr" + "uctor"]',
    'range[["constructor"]]',
    "api.constructor",
    "api.__proto__",
    "api.classes.constructor",
    "api.classes.map.call",
    '"".constructor',
    '"".__lookupGetter__',
    "(1).constructor",
    "r/a/.constructor",
    '("a" | safe).constructor',
    "cycler(1).next.constructor",
    "constructor",
    "__proto__",
  ])("%s is absent", (expression) => {
    expect(textOf(`{{ ${expression} is defined }}`)).toBe("false");
  });

  test("a macro's missing argument is absent, whatever its name", () => {
    const macro = "{% macro f(a, __proto__) %}{{ __proto__ is defined }}{% endmacro %}";
    expect(textOf(`${macro}{{ f() }}`)).toBe("false");
  });

  test.each([
    ['{{ a";b }}', "is not a name"],
    ['{% set "a" = 1 %}', "expected a name"],
    ['{% for a, "b" in [] %}{% endfor %}', "expected a name"],
    ['{% macro "a"() %}{% endmacro %}', "expected a name"],
    ['{% macro f({"a": 1}) %}{% endmacro %}', "expected a name"],
    ['{% macro f("a"=1) %}{% endmacro %}', "expected a name"],
    ['{% import "a.njk" as "a" %}', "expected a name"],
    ['{% from "a.njk" import "a" %}', "expected a name"],
    ['{% from "a.njk" import a as "b" %}', "expected a name"],
    ['{{ 1 is "a" }}', "no test"],
    ["{{ 1 | constructor }}", "no filter"],
    ['{{ [1] | select("constructor") }}', "test not found"],
    ["{{ {__proto__: api} }}", "cannot be a key"],
    ['{{ api["\\\\\\""]() }}', "cannot be called"],
  ])("%s is refused", (template, message) => {
    expect(textOf(template)).toEqual([expect.stringContaining(message)]);
  });
});

describe("text stays text", () => {
  const text = '/ {{ 1 + 1 }} {% x %} "q" \\n */ /* é😀 ??/\nend\\\n/ *\\\n/ a\u2028b\rc\\u002a/ *';

  test("in JavaScript", () => {
    const code = textOf(
      `/*{{ vars.text | block_comment }}*/ /**\n *{{ vars.text | block_comment(" *") }}\n */
{{ vars.text | line_comment }}\n{{ vars.text | js_string }}`,
      text,
    );
    expect(runInNewContext(code)).toBe(text);
    expect(JSON.parse(textOf("{{ vars.text | js_string }}", text))).toBe(text);
    expect(textOf("{{ vars.text }}", text)).toBe(text);
  });

  test("in C", async () => {
    const code = textOf(
      `/*{{ vars.text | block_comment }}*/
{{ vars.text | line_comment }}\n#include <stdio.h>\n#define TEXT {{ vars.text | c_string }}
int main(void) { return fputs(TEXT, stdout) < 0; }\n`,
      text,
    );
    const workspace = new Workspace({ "a.c": code });
    const flags = ["-std=c99", "-pedantic", "-Wall", "-Werror"];
    await mustRun("cc", [...flags, "a.c", "-o", "a"], { cwd: workspace.folder });
    expect(await mustRun(workspace.path("a"), [])).toBe(text);
  });

  test("comments keep their lines", () => {
    const template = '{{ vars.text | block_comment(" * ") }}\n{{ vars.text | line_comment("# ") }}';
    expect(textOf(template, "a\n\nb")).toBe("a\n *\n * b\n# a\n#\n# b");
  });
});
