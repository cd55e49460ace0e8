import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a misspelling of. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let allowed = Math.max(2, Math.floor(word.length / 3));
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits <= allowed && edits < word.length && candidate !== word) {
      best = candidate;
      allowed = edits - 1;
    }
  }
  return best;
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const candidate = nearest(word, candidates);
  return candidate && `did you mean \`${candidate}\`?`;
}

/** The few candidates that are most like `word`, however unlike they are. */
export function closest(word: string, candidates: Iterable<string>): string[] {
  return [...new Set(candidates)]
    .map((name) => ({ name, edits: distance(word.toLowerCase(), name.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, 3)
    .map(({ name }) => name);
}

export function theNearestAre(word: string, candidates: Iterable<string>): string {
  return `the nearest are ${quotedList(closest(word, candidates))}`;
}

export function quotedList(names: Iterable<string>): string {
  return [...names].map((name) => `\`${name}\``).join(", ");
}
