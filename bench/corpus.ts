/** Real libraries from Debian, each with what binds it with no rules. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { root } from "./machine.ts";

export interface Library {
  readonly name: string;
  readonly debianPackage: string;
  readonly wrapper: string;
  /** For the command line. */
  readonly words: readonly string[];
  readonly isC: boolean;
}

/** Each row has a name, a Debian package, headers, namespaces or `path:GLOB`, and flags. */
function libraryOf(row: string): Library {
  const [name = "", debianPackage = "", headers = "", scope = "", flags = ""] = row.split("\t");
  const narrowed = scope.startsWith("path:")
    ? { paths: [scope.slice(5)] }
    : { namespaces: scope ? scope.split(" ") : undefined };
  const words = flags.split(" ").flatMap((flag) => (flag ? [flag.slice(0, 2), flag.slice(2)] : []));
  return {
    name,
    debianPackage,
    wrapper: `discover: ${JSON.stringify({ headers: headers.split(" "), ...narrowed })}\n`,
    words: [...words, "--compiler_opts=-fPIC"],
    isC: name === "zlib" || name === "expat",
  };
}

export const corpus = readFileSync(path.join(root, "test", "libraries", "corpus.tsv"), "utf8")
  .split("\n")
  .filter(Boolean)
  .map(libraryOf);
