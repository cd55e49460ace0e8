import fc from "fast-check";
import { costOf, partCount, spreadEvenly } from "../../src/emit/parts.ts";

const itemsOf = (costs) => costs.map((cost, index) => ({ name: `C${index}`, cost }));

test.each([
  [500, 1],
  [1500, 2],
  [15_000, 4],
  [20_000, 8],
  [48_000, 16],
  [500_000, 16],
])("bindings that cost %i fill %i of 16 parts", (cost, parts) => {
  expect(partCount(cost, 16)).toBe(parts);
});

test("each item is in one part, in order, and the parts are as even as the items allow", () => {
  const costs = fc.array(fc.nat(300), { maxLength: 200, size: "max" });
  fc.assert(
    fc.property(costs, fc.integer({ min: 1, max: 16 }), (given, count) => {
      const items = itemsOf(given);
      const parts = spreadEvenly(items, count);
      expect(parts).toHaveLength(count);
      expect(parts.flat()).toHaveLength(items.length);
      expect(new Set(parts.flat())).toEqual(new Set(items));
      for (const part of parts) expect(part).toEqual(items.filter((item) => part.includes(item)));
      const sums = parts.map(costOf);
      expect(Math.max(...sums) - Math.min(...sums)).toBeLessThanOrEqual(Math.max(50, ...given));
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("a new item moves few others", () => {
  const placesOf = (count) =>
    new Map(
      spreadEvenly(itemsOf(Array(count).fill(26)), 4).flatMap((part, index) =>
        part.map(({ name }) => [name, index]),
      ),
    );
  for (let count = 200; count < 240; count++) {
    const after = placesOf(count + 1);
    const moved = [...placesOf(count)].filter(([name, part]) => after.get(name) !== part);
    expect(moved.length).toBeLessThanOrEqual(count / 20);
  }
});
