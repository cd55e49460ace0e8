/** What one settling of a plan has learnt, kept for a later run with the same questions. */
import { z } from "zod";
import { recall, recallBytes, remember } from "../toolchain/cache.ts";
import type { Failure } from "./questions.ts";

export interface Answers {
  /** A digest of the questions of the settled plan. */
  readonly asked: string;
  readonly passed: readonly string[];
  readonly failed: readonly (readonly [code: string, failure: Failure])[];
  readonly definesSymbols: boolean;
}

const failure = z.object({ stage: z.enum(["compile", "link"]), message: z.string() });
const answers = z.object({
  asked: z.string(),
  passed: z.array(z.string()),
  failed: z.array(z.tuple([z.string(), failure])),
  definesSymbols: z.boolean(),
});

export function hasAnswers(key: string): boolean {
  return recallBytes("probes", key) !== undefined;
}

export function recallAnswers(key: string): Answers | undefined {
  const text = recall("probes", key);
  return text === undefined ? undefined : answers.safeParse(JSON.parse(text)).data;
}

export function keepAnswers(key: string, learnt: Answers): void {
  // A line's number changes with a comment above it, which the key leaves out.
  if (!learnt.failed.some(([, { message }]) => /:\d/.test(message)))
    remember("probes", key, JSON.stringify(learnt));
}
