/** Guesses from a template's text whether it takes any type, so that a hint can name `int`. */
import type { Token } from "./preprocessed.ts";

const demanding =
  /^(\.\.\.|auto|concept|decltype|enable_if\w*|friend|requires|static_assert|template|typename)$/;
const anyElement = /^(array|deque|list|map|optional|pair|set|tuple|vector)$/;

/** `rest` follows the head: a function's declaration, or a class with its body. The wrong guess is no. */
export function takesAnyType(
  name: string,
  head: readonly Token[],
  parameters: readonly string[],
  rest: readonly Token[],
): boolean {
  const texts = rest.map(({ text }) => text);
  const isPlainHead = head.every(({ text }) => !/^(=|<|::|\.\.\.|\()$/.test(text));
  const isDemanding = (word: string, index: number): boolean =>
    demanding.test(word) ||
    (word === "(" && /^[*&]$/.test(texts[index + 1] ?? "") && texts[index + 3] === ")");
  const isLookedInto = (word: string, index: number): boolean => {
    if (!parameters.includes(word)) return false;
    if (
      texts[index + 1] === "::" ||
      /^(:|public|protected|private|virtual)$/.test(texts[index - 1] ?? "")
    )
      return true;
    let start = index;
    while (/^([\w,*&]+|::)$/.test(texts[start - 1] ?? "")) start--;
    const around = texts[start - 1] === "<" ? texts[start - 2] : undefined;
    return (
      around !== undefined &&
      around !== name &&
      !around.endsWith("_cast") &&
      !anyElement.test(around)
    );
  };
  return (
    isPlainHead &&
    !texts.some((word, index) => isDemanding(word, index) || isLookedInto(word, index))
  );
}
