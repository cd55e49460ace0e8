/** What the compiler can tell `autobind init` about the headers. It needs no CastXML. */
import { realpathSync } from "node:fs";
import path from "node:path";
import { afterBrackets } from "../castxml/heads.ts";
import { readPreprocessed, type Token } from "../castxml/preprocessed.ts";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { isLibraryNamespace } from "../model/lookup.ts";
import { standardFlag, type Compiler } from "../toolchain/compiler.ts";
import { codeOf, isWithin } from "../toolchain/includes.ts";
import { parseErrors } from "../toolchain/messages.ts";
import { run } from "../toolchain/run.ts";
import { withScratch } from "../toolchain/scratch.ts";
import { isPublic } from "./library.ts";

export interface Survey {
  /** The standard, such as "20", where the headers need more than C++17. */
  readonly standard?: string;
  /** The library's other public headers, which the named ones include. */
  readonly included: readonly string[];
  /** All else that they include. */
  readonly foreign: readonly string[];
  /** The namespace that holds all the others. */
  readonly namespace?: string;
  /** Namespaces such as `geo::detail`. */
  readonly hidden: readonly string[];
}

const hiddenNamespace = /^(details?|internal|impl)$/;

export async function survey(
  headers: readonly string[],
  compiler: Compiler,
  root: string,
  diagnostics: Diagnostics,
): Promise<Survey> {
  return withScratch(async (scratch) => {
    const source = scratch.write(
      "init.cpp",
      headers.map((file) => `#include "${file}"\n`).join(""),
    );
    const compile = (...words: string[]): ReturnType<typeof run> =>
      run(compiler.program, [...compiler.flags.flat(), "-w", ...words, source]);
    const inForce = /\+\+(..)$/.exec(standardFlag(compiler))?.[1] ?? "17";
    const first = await compile("-fsyntax-only");
    const needs20 =
      !first.ok && inForce === "17" && (await compile("-std=gnu++20", "-fsyntax-only")).ok;
    const [error] = first.ok || needs20 ? [] : parseErrors(first.stderr);
    if (error) {
      diagnostics.warn({
        code: "header-error",
        message: `${displayPath(error.file)} does not compile yet: ${error.message}`,
        position: { file: error.file, line: error.line, column: error.column },
        hint: "add the libraries, include folders and definitions that it needs to CMakeLists.txt",
      });
    }

    const { stdout } = await compile(...(needs20 ? ["-std=gnu++20"] : []), "-E");
    const { tokens, files } = readPreprocessed(stdout);
    const named = headers.map((file) => realpathSync(file));
    // /usr/include holds many libraries, and /usr/include/geo one.
    const homes = named
      .map((file) => path.dirname(file))
      .filter((folder) => isWithin(root, folder) || !compiler.searchPath.includes(folder));
    const included = files.filter(
      (file) =>
        !named.includes(file) && homes.some((home) => isWithin(home, file) && isPublic(home, file)),
    );
    const own = new Set([...named, ...included]);
    const text = tokens.filter(({ file }) => own.has(file));
    // Preprocessing ends at a missing header, so what the named ones say is read as it stands.
    const top = namespacesIn(error ? named.flatMap(tokensAsWritten) : text);
    const standard = needs20 ? "20" : inForce.replace("2b", "23").replace("2c", "26");
    return {
      standard: standard === "17" ? undefined : standard,
      included,
      foreign: files.filter((file) => !own.has(file)),
      namespace: soleNamespace(top, true).join("::") || undefined,
      hidden: hiddenIn(top, ""),
    };
  });
}

function tokensAsWritten(file: string): readonly Token[] {
  return readPreprocessed(codeOf(file).replace(/^\s*#(.*\\\r?\n)*.*/gm, "")).tokens;
}

interface Namespace {
  readonly inner: Map<string, Namespace>;
  hasDeclarations: boolean;
}

function emptyNamespace(): Namespace {
  return { inner: new Map(), hasDeclarations: false };
}

/** Inline and unnamed namespaces count as the one around them. */
function namespacesIn(tokens: readonly Token[], scope = emptyNamespace()): Namespace {
  for (let index = 0; index < tokens.length;) {
    const isInline = tokens[index]?.text === "inline";
    const start = index + Number(isInline);
    let end = start;
    while (!/^[;{]$/.test(tokens[end]?.text ?? ";")) end++;
    const hasBody = tokens[end]?.text === "{";
    index = hasBody ? afterBrackets(tokens, end) : end + 1;
    const head = tokens.slice(start, end).map(({ text }) => text);
    if (head[0] !== "namespace" || !hasBody) {
      scope.hasDeclarations ||= head.length > 0;
      continue;
    }
    const written = head
      .slice(1)
      .join(" ")
      .replace(/__attribute__.*|\[ ?\[.*\] ?\]/g, "");
    const names = isInline ? [] : written.split("::").map((name) => name.trim());
    const inner = names
      .filter((name) => name !== "" && !name.startsWith("inline "))
      .reduce((outer, name) => {
        const found = outer.inner.get(name) ?? emptyNamespace();
        outer.inner.set(name, found);
        return found;
      }, scope);
    namespacesIn(tokens.slice(end + 1, index - 1), inner);
  }
  return scope;
}

/** At the top, a stray operator or specialisation does not count against it. */
function soleNamespace({ inner, hasDeclarations }: Namespace, isTop: boolean): string[] {
  const [only, other] = [...inner].filter(
    ([name]) => !hiddenNamespace.test(name) && !(isTop && isLibraryNamespace(name)),
  );
  if (!only || other || (hasDeclarations && !isTop)) return [];
  return [only[0], ...soleNamespace(only[1], false)];
}

function hiddenIn({ inner }: Namespace, prefix: string): string[] {
  return [...inner].flatMap(([name, scope]) =>
    hiddenNamespace.test(name) ? [prefix + name] : hiddenIn(scope, `${prefix}${name}::`),
  );
}
