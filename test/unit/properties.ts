/** What the property tests of our own parsers share. */
import { runInNewContext } from "node:vm";
import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.AUTOBIND_RANDOM_SEED ?? 1), numRuns: 300 });

export const oneOf = fc.constantFrom;
export const list = <T>(item: fc.Arbitrary<T>, minLength = 0) =>
  fc.array(item, { minLength, maxLength: 4 });
export const holds = <T>(input: fc.Arbitrary<T>, check: (value: T) => unknown, numRuns?: number) =>
  fc.assert(
    fc.property(input, (value) => void check(value)),
    numRuns ? { numRuns } : {},
  );

/** Random text that is thick with the marks of one syntax. */
export const soup = (marks: string[]) =>
  fc
    .array(
      fc.oneof(
        { arbitrary: oneOf(...marks), weight: 9 },
        fc.string({ unit: "binary", maxLength: 2 }),
      ),
      { maxLength: 25 },
    )
    .map((parts) => parts.join(""));

/** jest cannot stop synchronous code, and `vm` can. */
export const endsInTime = (work: () => unknown) =>
  runInNewContext("work()", { work }, { timeout: 60_000 });

/** On this much text, a parser that is not linear takes many minutes. */
export function copesWithRepetition(
  parse: (text: string) => unknown,
  marks: string[],
  known: string[][],
) {
  const repeated = ([start, unit, end]: string[]) =>
    endsInTime(() => parse(start + unit.repeat(500_000 / unit.length) + end));
  known.forEach(repeated);
  holds(fc.tuple(oneOf(...marks), oneOf(...marks), oneOf(...marks)), repeated, 6);
}

export const typeText = fc.letrec<{ type: string }>((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    oneOf("int", "unsigned long", "const char*", "geo::Grid", "const Cell&", "T&&"),
    list(tie("type"), 1).map((all) => `std::tuple<${all.join(", ")}>`),
    list(tie("type")).map((all) => `std::function<void(${all.join(", ")})>`),
  ),
})).type;
