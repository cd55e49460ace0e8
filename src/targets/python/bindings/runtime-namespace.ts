/** Moves the runtime out of the way of headers that have a namespace `autobind` of their own. */
import type { OutputFile } from "../../../emit/files.ts";

/** A string or a comment, which stays as it is, or else the namespace with what stands around it. */
const mention =
  /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\/\/.*|(?<=\bnamespace )autobind\b|(::)?\bautobind(?=::(\w+))/g;

/** The headers' own names are spelled `::autobind::`, except in the user's C++. */
export function withRuntimeRenamed(files: readonly OutputFile[], runtime: string): OutputFile[] {
  const ownWords = new Set(runtime.match(/\w+/g));
  const rename = (found: string, anchor: string | undefined, name: string | undefined): string => {
    const isTheirs =
      name !== undefined && name !== "py" && (anchor !== undefined || !ownWords.has(name));
    return /^["'/]/.test(found) || isTheirs ? found : `${found}_runtime`;
  };
  return files.map((file) => ({ ...file, text: file.text.replace(mention, rename) }));
}
