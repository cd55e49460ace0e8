/** Compiles a source once for all the modules and projects that would get the same object. */
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { digestOf, inTurn, isCaching, recallBytes, remember } from "../toolchain/cache.ts";
import { compilerFingerprint, withoutPositions } from "../toolchain/fingerprints.ts";
import { isFile } from "../toolchain/includes.ts";
import { run, type Finished } from "../toolchain/run.ts";

/** What these do shows in the preprocessed text, or in the depfile that preprocessing writes too. */
const forPreprocessor =
  /^-([DUIF]|isystem|iquote|idirafter|iframework|include$|Wp,-[DU][^,]*$|M[DTF]$|MMD$)/;
const takesWord =
  /^-([DUIF]|isystem|iquote|idirafter|iframework|include|M[TF]|o|c|arch|target|isysroot)$/;

/** Flags that read no other file and write none. With any other, nothing is kept. */
const selfContained = new RegExp(
  `^-(${[
    "O.?|w|W(?![ap],).*|pedantic(-errors)?|pipe|pthread|std=.*|stdlib=.*|m(?!llvm).*",
    "arch|-?target(=.*)?|isysroot|-sysroot=.*|g[0-2]?|ggdb[0-2]?|gdwarf(-\\d)?",
    "f(no-)?(pic|PIC|exceptions|rtti|plt|common|lto(=.*)?|fat-lto-objects|openmp|permissive|wrapv)",
    "f(no-)?(visibility|diagnostics-color|color-diagnostics|message-length|stack-(protector|clash)).*",
    "f(no-)?(strict-.*|(function|data)-sections|omit-frame-pointer|(asynchronous-)?unwind-tables)",
    "f(no-)?(cf-protection.*|tree-vectorize|(un)?signed-char|sized-deallocation|fast-math|char8_t)",
    "f(no-)?(sanitize(-recover)?=.*|(file|debug|macro)-prefix-map=.*)",
  ].join("|")})$`,
);

/** These put the names of files and the numbers of lines into the object. */
const recordsPlaces = /^-(g(?!0)|fsanitize|flto)/;

/** File times move in steps of up to this many milliseconds. */
const clockStep = 20;

interface Inputs {
  /** A digest of all that the object depends on. */
  readonly key: string;
  readonly files: readonly string[];
}

/** Undefined where they cannot be known. */
async function inputsOf(program: string, words: readonly string[]): Promise<Inputs | undefined> {
  const flags: string[][] = [];
  for (const word of words) {
    const last = flags.at(-1);
    if (last?.length === 1 && takesWord.test(last[0] ?? "")) last.push(word);
    else flags.push([word]);
  }
  const forCode = flags.filter(
    ([name = ""]) => !forPreprocessor.test(name) && !/^-[oc]$/.test(name),
  );
  if (!forCode.every(([name = ""]) => selfContained.test(name))) return undefined;
  const preprocessing = flags
    .filter(([name]) => name !== "-o")
    .flatMap(([name = "", ...value]) => [name === "-c" ? "-E" : name, ...value]);
  const [{ ok, stdout, stderr }, compiler] = await Promise.all([
    run(program, preprocessing),
    compilerFingerprint(program, forCode.flat()),
  ]);
  if (!ok || stderr) return undefined;
  const hasPlaces = forCode.some(([name = ""]) => recordsPlaces.test(name));
  const text = hasPlaces ? [process.cwd(), stdout] : withoutPositions(stdout);
  const files = new Set([...stdout.matchAll(/^# 1 "(.*)"/gm)].map(([, file = ""]) => file));
  return {
    key: digestOf(JSON.stringify({ compiler, forCode, text })),
    files: [...files].filter(isFile),
  };
}

/** `words` are those of a command that CMake made, with `-o` and `-c`. */
export async function compileOnce(program: string, words: readonly string[]): Promise<Finished> {
  const object = words.includes("-o") ? words[words.indexOf("-o") + 1] : undefined;
  const started = Date.now() - clockStep;
  const inputs = object && isCaching() ? await inputsOf(program, words) : undefined;
  if (!object || !inputs) return run(program, words);
  const { key, files } = inputs;
  const isUnchanged = (file: string): boolean =>
    (statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) < started;
  return inTurn("objects", key, async () => {
    const kept = recallBytes("objects", key);
    if (kept) {
      writeFileSync(object, kept);
      return { ok: true, started: true, stdout: "", stderr: "" };
    }
    const finished = await run(program, words);
    // A warning must show in each build, and a header may have changed in the meantime.
    if (finished.ok && !finished.stderr && files.every(isUnchanged))
      remember("objects", key, readFileSync(object));
    return finished;
  });
}
