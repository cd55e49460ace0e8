// Why a value cannot be passed.
import { inspect } from "node:util";

/** What a codec's `rank` gives in place of a number. Its text waits, since most are never shown. */
export class Misfit {
  constructor(expected, value, Kind = TypeError, path = "") {
    Object.assign(this, { expected, value, Kind, path });
  }

  /** The same, seen from what holds the value. */
  at(step) {
    return new Misfit(this.expected, this.value, this.Kind, step + this.path);
  }

  toError(subject) {
    const shown = inspect(this.value, {
      depth: 0,
      maxArrayLength: 4,
      maxStringLength: 40,
      breakLength: Infinity,
    });
    return new this.Kind(`${subject}: ${this.path} must be ${this.expected}, not ${shown}`);
  }
}

/** The rank of the item that fits least well. */
export function worstRank(items, rankOf, stepOf = (index) => `[${index}]`) {
  let worst = 0;
  for (let index = 0; index < items.length; index++) {
    const rank = rankOf(items[index], index);
    if (rank instanceof Misfit) return rank.at(stepOf(index));
    worst = Math.max(worst, rank);
  }
  return worst;
}

export function isAbsent(value) {
  return value === null || value === undefined;
}

export function isList(value) {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}
