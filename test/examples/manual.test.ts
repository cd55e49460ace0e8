import { readFileSync } from "node:fs";
import path from "node:path";
import { ruleKeys, structureShape } from "../../src/spec/rules/vocabulary.ts";
import { valueKeys } from "../../src/spec/rules/value-keys.ts";
import { buildFixture, buildProject } from "../support/fixtures.ts";
import { root, Workspace } from "../support/tools.ts";

const pages = [
  "customization",
  "arguments",
  "ownership",
  "classes",
  "types",
  "code",
  "c-libraries",
];
const read = (page: string) => readFileSync(path.join(root, "docs", `${page}.md`), "utf8");
const lifetimes = /^## Lifetimes$[^]*?(?=^## )/m.exec(read("python-api"))[0];
const rulePages = [...pages.map(read), lifetimes].join("\n");
const blocks = (language: string, text = rulePages) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(
    ([, code]) => code,
  );

/** A block whose first line is a comment with a file's name is that file. */
const fileOf = (code: string) => /^(?:\/\/|#) (\S+\.\w+)\n/.exec(code)?.[1];
const unnamed = (language: string) => blocks(language).filter((code) => !fileOf(code));

test("every key has an example", () => {
  const yaml = blocks("yaml").join("\n");
  const keys = [ruleKeys, valueKeys, structureShape].flatMap(Object.keys);
  expect(keys.filter((key) => !new RegExp(`\\b${key}:`).test(yaml))).toEqual([]);
});

test("the examples of the manual build as one module, and do what they say", async () => {
  const includes = "array map memory mutex string vector"
    .split(" ")
    .map((name) => `#include <${name}>\n`);
  const fixture = new Workspace({
    ...Object.fromEntries(
      [...blocks("cpp"), ...blocks("yaml")].filter(fileOf).map((code) => [fileOf(code), code]),
    ),
    "manual.hpp": ["#pragma once\n", ...includes, ...unnamed("cpp")].join(""),
    "wrapper_input.yml": ["discover: {headers: [manual.hpp]}\n", ...unnamed("yaml")].join("---\n"),
    "config.yml": "api_version: 2.0\nkeywords: [desktop]\nstrict: true",
    "subject.cmake": "target_compile_features(subject INTERFACE cxx_std_20)",
  });
  const { build, log } = await buildFixture(fixture.folder);
  expect(log).not.toContain("warning[");
  const script = ["import m, numpy, pickle, pytest", ...blocks("python"), "print('done')"].join(
    "\n",
  );
  expect(await build.python(script)).toBe("done");
});

test("the README's header becomes its Python", async () => {
  const readme = read("../README");
  const project = new Workspace({ "include/geo.hpp": blocks("cpp", readme)[0] });
  expect(await project.autobind(["init", "include/geo.hpp"])).toMatchObject({ exitCode: 0 });
  const build = await buildProject(project.folder);
  expect(await build.python(`${blocks("python", readme)[0]}print('done')`, "python")).toBe("done");
});

test("the tutorial does what it says", async () => {
  const tutorial = read("tutorial");
  const project = new Workspace(
    Object.fromEntries(blocks("cpp", tutorial).map((code) => [fileOf(code), code])),
  );
  expect(await project.autobind(["init", "include/geo.hpp"])).toMatchObject({ exitCode: 0 });

  // With no build yet, `explain` needs to be told what the build would.
  const words = ["explain", "copyXs", "-y", "wrapper_input.yml", "-I", "include"];
  const { stdout } = await project.autobind(words);
  expect(tutorial).toContain(`$ autobind explain copyXs\n${stdout}\`\`\``);

  const wrapper = [project.read("wrapper_input.yml"), ...blocks("yaml", tutorial)].join("");
  project.write({ "wrapper_input.yml": wrapper });
  const build = await buildProject(project.folder);
  const script = [...blocks("python", tutorial), "print('done')"].join("\n");
  expect(await build.python(script, "python")).toBe("done");
});
