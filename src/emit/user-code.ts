/** Puts the user's own C++ into a finished file, with `#line` so that a compiler's error names its source. */
import { z } from "zod";
import { codeMark } from "../model/expression.ts";
import { stringLiteral } from "./literal.ts";

const marked = z.tuple([z.string(), z.number(), z.string()]);

export function withUserCode(text: string, fileName: string): string {
  let [output, lines] = ["", 0];
  const append = (part: string): void => {
    output += part;
    lines += part.split("\n").length - 1;
  };
  const parts = text.split(codeMark);
  parts.forEach((part, index) => {
    if (index % 2 === 1) {
      const [file, line, code] = marked.parse(JSON.parse(part));
      append(`#line ${line} ${stringLiteral(file)}\n${code}\n`);
      append(`#line ${lines + 2} ${stringLiteral(fileName)}\n`);
      return;
    }
    const rest = index === 0 ? part : part.replace(/^\n/, "");
    append(
      index === parts.length - 1 ? rest : rest.replace(/[ \t]+$/, "").replace(/(?<=[^\n])$/, "\n"),
    );
  });
  return output;
}
