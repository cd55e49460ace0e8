/** Guesses from a destructor's words what it frees. Where they do not tell, it may free anything. */
import type { Destructor } from "../model/declarations.ts";
import { isIdentifier } from "../model/tokens.ts";
import type { Token } from "./preprocessed.ts";

const freeing = /delet|free|close|release|destr|dispose|dealloc|clean|clear|unref|decref|reset/i;
const notCalled = /^(if|for|while|switch|catch|sizeof|return|noexcept|void|\w+_cast|__assert\w*)$/;

/** The bodies of the class's methods of one name, or undefined if the class has none. */
export type Methods = (name: string) => readonly (readonly Token[])[] | undefined;

/** `rest` is empty where the class only declares it. */
export function readDestructor(
  head: readonly Token[],
  rest: readonly Token[],
  methods: Methods,
): Destructor {
  const none = new Set<string>();
  if (rest.length === 0)
    return { mayFree: head.at(-1)?.text !== "default", frees: none, deletes: none };
  const bodies = [rest.map(({ text }) => text)];
  const followed = new Set<string>();
  let mayFree = false;
  for (const body of bodies) {
    for (const [index, word] of body.entries()) {
      const isCall = body[index + 1] === "(" && isIdentifier(word) && !notCalled.test(word);
      const called = isCall && isOwn(body, index) ? methods(word) : undefined;
      mayFree ||= word === "delete" || (isCall && !called);
      if (!called || followed.has(word)) continue;
      followed.add(word);
      bodies.push(...called.map((tokens) => tokens.map(({ text }) => text)));
    }
  }
  return {
    mayFree,
    frees: new Set(bodies.flatMap((body) => [...freedNames(body)])),
    deletes: new Set(bodies.flatMap(deletedNames)),
  };
}

/** Whether the name stands alone or after `this->`, and so is no member of another object. */
function isOwn(body: readonly string[], index: number): boolean {
  return !/^(->|\.)$/.test(body[index - 1] ?? "") || body[index - 2] === "this";
}

/** What follows a freeing word in its statement, and what a loop walks. */
function* freedNames(body: readonly string[]): Generator<string> {
  const frees = (word: string, index: number): boolean =>
    freeing.test(word) && (word === "delete" || body[index + 1] === "(");
  if (!body.some(frees)) return;
  let isOperand = false;
  for (const [index, word] of body.entries()) {
    if (isOperand && isOwn(body, index) && body[index + 1] !== "->") yield word;
    if (/^[;{}]$/.test(word)) isOperand = false;
    else if (word === "for" || frees(word, index)) isOperand = true;
  }
}

/** The fields that are deleted, or whose elements are, under no condition but that they are set. */
function deletedNames(body: readonly string[]): string[] {
  const text = body
    .join(" ")
    .replaceAll("this -> ", "")
    .replace(/if \( (\w+)(?: != \w+)? \) (?=(?:\{ )?delete \1 ;)/g, "");
  if (/\b(if|switch|return)\b|\?/.test(text)) return [];
  const loops = [...text.matchAll(/\b(\w+) : (\w+) \) (?:\{ )?delete \1 ;/g)];
  const direct = [...text.matchAll(/\bdelete (\w+) ;/g)].map(([, name = ""]) => name);
  const elements = loops.map(([, name = ""]) => name);
  return [
    ...direct.filter((name) => !elements.includes(name)),
    ...loops.map(([, , of = ""]) => of),
  ];
}
