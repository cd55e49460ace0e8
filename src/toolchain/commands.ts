/** Takes the flags that matter out of the commands that a build runs. */
import { existsSync } from "node:fs";
import path from "node:path";

export interface Command {
  readonly program: string;
  readonly words: readonly string[];
  readonly directory: string;
  /** The source or object file that the command was run for. */
  readonly file: string;
}

/** A flag with its value, which is a second word where it takes one. */
export type Flag = readonly [string] | readonly [string, string];

const takesPath =
  /^(-I|-isystem-after|-isystem|-cxx-isystem|-stdlib\+\+-isystem|-iquote|-idirafter|-isysroot|-iframework(?!with)|-F|-B|--sysroot)=?(.*)$/;
const takesFile = /^(-include(?!-pch)|-imacros|-ivfsoverlay|-specs|--config(?!-))=?(.*)$/;
const takesWord =
  /^-([ADLTUelouxz]|M[FTQJ]|X\w+|arch|target|mllvm|include-pch|-param|i(prefix|withprefix(before)?|withsysroot|frameworkwithsysroot|multilib|multiarch)|framework|resource-dir|gcc-toolchain|aux-info|dump(base|base-ext|dir)|wrapper|-?serialize-diagnostics|index-store-path)$/;
/** Output, warnings, optimisation, instrumentation and build caches do not change what compiles. */
const irrelevant =
  /^-(o$|c$|x$|M|W(?!p,)|w$|O|g(?!cc)|X(clang|linker|assembler)|mllvm|include-pch|save-temps|aux-info|dump|wrapper|-?serialize-|index-store|pedantic|pg$|-coverage|f(no-)?(modules-ts|module-(mapper|output)|deps-|pch-|lto|fat-lto|sanitize|profile|test-coverage|diagnostics|color|max-errors|error-limit))/;

/** g++ and clang take these long names too, with their value after a space or `=`. */
const shortNames: Readonly<Record<string, string>> = {
  "--include": "-include",
  "--imacros": "-imacros",
  "--include-directory": "-I",
  "--include-directory-after": "-idirafter",
  "--include-prefix": "-iprefix",
  "--include-with-prefix": "-iwithprefix",
  "--include-with-prefix-after": "-iwithprefix",
  "--include-with-prefix-before": "-iwithprefixbefore",
  "--define-macro": "-D",
  "--undefine-macro": "-U",
  "--prefix": "-B",
  "--specs": "-specs",
  "--language": "-x",
  "--output": "-o",
  "--std": "-std=",
  "--stdlib": "-stdlib=",
};

/** The same command, with one spelling for each flag. */
function respelled(words: readonly string[]): string[] {
  const plain: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    const [name = "", attached] = word.split(/=(.*)/s);
    const short = Object.hasOwn(shortNames, name) ? shortNames[name] : undefined;
    if (short !== undefined) {
      const value = attached ?? words[++index] ?? "";
      plain.push(...(short.endsWith("=") ? [short + value] : [short, value]));
    } else if (word === "-Xclang" && words[index + 1] === "-include") {
      // This is how CMake gives clang the text of a precompiled header.
      plain.push("-include", words[(index += 3)] ?? "");
    } else {
      plain.push(word, ...(takesWord.test(word) ? [words[++index] ?? ""] : []));
    }
  }
  return plain;
}

/** The flags that affect what a header means, with their paths made absolute. */
export function languageFlags(command: readonly string[], directory: string): Flag[] {
  const words = respelled(command);
  const flags: Flag[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    const [, name, attached] = takesPath.exec(word) ?? takesFile.exec(word) ?? [];
    if (name) {
      const value = attached || (words[++index] ?? "");
      // A file that is not in the working folder is looked for on the compiler's own paths.
      const local = path.resolve(directory, value);
      const slash = name === "-B" && value.endsWith("/") ? "/" : "";
      flags.push([name, takesPath.test(word) || existsSync(local) ? local + slash : value]);
    } else if (word.startsWith("-")) {
      const flag: Flag = takesWord.test(word) ? [word, words[++index] ?? ""] : [word];
      if (!irrelevant.test(word)) flags.push(flag);
    }
  }
  return flags;
}

/** Whether the flag brings the project's own headers or macros, and so says nothing of the toolchain. */
export function isProjectFlag([name]: Flag): boolean {
  return /^-([IDUF]|i(?!sysroot|multi)|cxx-isystem)/.test(name);
}

/** Files that a link writes beside its output. Another run must not overwrite them. */
const sideOutput = /^--?(dependency-file|dependency_info|[Mm]ap|out-implib)(=|$)/;

/** A link command's words without its own input and outputs. */
export function linkWords({ words, file }: Command): string[] {
  const kept: string[] = [];
  let isValue = false;
  const forLinker = (option: string): boolean => {
    const isDropped = isValue || sideOutput.test(option);
    isValue = isDropped && !isValue && !option.includes("=");
    return !isDropped;
  };
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    if (word === "-o") {
      index++;
    } else if (word === "-Xlinker") {
      const option = words[++index] ?? "";
      if (forLinker(option)) kept.push(word, option);
    } else if (word.startsWith("-Wl,")) {
      const options = word.split(",").slice(1).filter(forLinker);
      if (options.length > 0) kept.push(["-Wl", ...options].join());
    } else if (word !== file) {
      kept.push(word);
    }
  }
  return kept;
}
