/**
 * Spreads the bindings over source files.
 *
 * Each file costs seconds to compile before its first binding, so few are used. An item's file
 * follows from its name, so that adding one leaves the other files as they were.
 */
import { createHash } from "node:crypto";

/** The number of buckets, a power of two, that keeps each near `capacity`. */
export function bucketCount(cost: number, capacity: number, most = Infinity): number {
  return Math.min(most, 2 ** Math.max(0, Math.ceil(Math.log2(cost / capacity))));
}

/** Below this cost, another file would take longer to start than it saves. */
const smallestPart = 1000;
/** g++ needs about 1.5 GB for this much, which leaves room for heavier headers. */
export const largestPart = 4000;

/** Up to four parts are made for speed, and more only to save memory. */
export function partCount(cost: number, most: number, areSmall = false): number {
  const smallest = areSmall ? smallestPart / 2 : smallestPart;
  return Math.min(most, Math.max(bucketCount(cost, smallest, 4), bucketCount(cost, largestPart)));
}

interface Named {
  readonly name: string;
}

export function spread<Item extends Named>(items: readonly Item[], buckets: number): Item[][] {
  const spreadItems = Array.from({ length: buckets }, (): Item[] => []);
  for (const item of items) {
    const hash = createHash("sha256").update(item.name).digest().readUInt32BE();
    spreadItems[hash % buckets]?.push(item);
  }
  return spreadItems;
}

/** A difference of about half a second. */
const toleratedGap = 50;

interface Costed {
  readonly cost: number;
}

export function costOf(items: readonly Costed[]): number {
  return items.reduce((sum, { cost }) => sum + cost, 0);
}

/**
 * A build waits for its largest part, so a few items move. Each part keeps the order of `items`.
 * The first has a cost of `taken` already.
 */
export function spreadEvenly<Item extends Costed & Named>(
  items: readonly Item[],
  count: number,
  taken = 0,
): Item[][] {
  const parts = spread(items, count).map((own, index) => ({
    own: new Set(own),
    cost: costOf(own) + (index === 0 ? taken : 0),
  }));
  for (;;) {
    const lightest = parts.reduce((a, b) => (b.cost < a.cost ? b : a));
    const [move] = parts
      .filter(({ cost }) => cost - lightest.cost > toleratedGap)
      .sort((a, b) => b.cost - a.cost)
      .flatMap((from) => {
        const item = [...from.own].find(({ cost }) => cost > 0 && cost < from.cost - lightest.cost);
        return item ? [{ from, item }] : [];
      });
    if (!move) return parts.map(({ own }) => items.filter((item) => own.has(item)));
    const { from, item } = move;
    from.own.delete(item);
    from.cost -= item.cost;
    lightest.own.add(item);
    lightest.cost += item.cost;
  }
}
