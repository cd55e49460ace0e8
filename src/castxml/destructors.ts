/** Guesses from a destructor's words what it frees. */
import type { Destructor } from "../model/declarations.ts";
import type { Token } from "./preprocessed.ts";

const freeing = /delet|free|close|release|destr|dispose|dealloc|clean|clear|unref|decref|reset/i;

/** `rest` is empty where the class only declares it. */
export function readDestructor(head: readonly Token[], rest: readonly Token[]): Destructor {
  const body = rest.map(({ text }) => text);
  if (body.length === 0) return { mayFree: head.at(-1)?.text !== "default", frees: new Set() };
  const mayFree = body.some((word) => freeing.test(word));
  return { mayFree, frees: new Set(mayFree ? freedNames(body) : []) };
}

/** What follows a freeing word in its statement, and what a loop walks. */
function* freedNames(body: readonly string[]): Generator<string> {
  let isOperand = false;
  for (const [index, word] of body.entries()) {
    const isOwn = !/^(->|\.)$/.test(body[index - 1] ?? "") || body[index - 2] === "this";
    if (isOperand && isOwn && body[index + 1] !== "->") yield word;
    if (/^[;{}]$/.test(word)) isOperand = false;
    else if (word === "for" || freeing.test(word)) isOperand = true;
  }
}
