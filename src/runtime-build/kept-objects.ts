/** Compiles a source once for all the modules and projects that would get the same object. */
import { readFileSync, writeFileSync } from "node:fs";
import { digestOf, inTurn, isCaching, recallBytes, remember } from "../toolchain/cache.ts";
import { compilerFingerprint, withoutPositions } from "../toolchain/fingerprints.ts";
import { run, type Finished } from "../toolchain/run.ts";

/** What these do shows in the preprocessed text, or in the depfile that preprocessing writes too. */
const forPreprocessor = /^-([DUIF]|isystem|iquote|idirafter|iframework|include$|M[DTF]$|MMD$)/;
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

/** A digest of all that the object depends on, or undefined where that cannot be known. */
async function keyFor(program: string, words: readonly string[]): Promise<string | undefined> {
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
  return digestOf(JSON.stringify({ compiler, forCode, text }));
}

/** `words` are those of a command that CMake made, with `-o` and `-c`. */
export async function compileOnce(program: string, words: readonly string[]): Promise<Finished> {
  const object = words.includes("-o") ? words[words.indexOf("-o") + 1] : undefined;
  const key = object && isCaching() ? await keyFor(program, words) : undefined;
  if (!object || !key) return run(program, words);
  return inTurn("objects", key, async () => {
    const kept = recallBytes("objects", key);
    if (kept) {
      writeFileSync(object, kept);
      return { ok: true, started: true, stdout: "", stderr: "" };
    }
    const finished = await run(program, words);
    // A warning must show in each build, and a header may have changed in the meantime.
    if (finished.ok && !finished.stderr && key === (await keyFor(program, words)))
      remember("objects", key, readFileSync(object));
    return finished;
  });
}
