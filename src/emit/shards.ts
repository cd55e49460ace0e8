/**
 * Spreads the bindings over source files.
 *
 * Each file costs seconds to compile before its first binding, so few are used. An item's file
 * depends on its name alone, so that adding one leaves the other files as they were.
 */
import { createHash } from "node:crypto";

/** The number of buckets, a power of two, that keeps each near `capacity`. */
export function bucketCount(cost: number, capacity: number, most = Infinity): number {
  return Math.min(most, 2 ** Math.max(0, Math.ceil(Math.log2(cost / capacity))));
}

/** Below this cost, another file would take longer to start than it saves. */
const smallestPart = 1000;
/** g++ needs about 1.5 GB for this much, which leaves room for an uneven spread. */
export const largestPart = 4000;

/** Up to four parts are made for speed, and more only to save memory. */
export function partCount(cost: number, most: number): number {
  return Math.min(
    most,
    Math.max(bucketCount(cost, smallestPart, 4), bucketCount(cost, largestPart)),
  );
}

export function spread<Item>(
  items: readonly Item[],
  buckets: number,
  nameOf: (item: Item) => string,
): Item[][] {
  const spreadItems = Array.from({ length: buckets }, (): Item[] => []);
  for (const item of items)
    spreadItems[createHash("sha256").update(nameOf(item)).digest().readUInt32BE() % buckets]?.push(
      item,
    );
  return spreadItems;
}
