/** Reads from the compiler's assembly which symbols each probe needs, directly or through inline code. */

export const probePrefix = "autobind_probe_";

const symbolPattern = /(?<![%@\w.$])[A-Za-z_.][\w.$]*/g;

/** Whether the headers define something that a second source file would define again. */
export function definesSymbols(assembly: string): boolean {
  const named = (pattern: RegExp): Set<string> =>
    new Set([...assembly.matchAll(pattern)].map(([, symbol = ""]) => symbol));
  const weak = named(/^\s*\.weak\w*\s+([\w.$]+)/gm);
  const defined = named(/^(?:\s*\.set\s+)?([\w.$]+)[:,]/gm);
  return [...named(/^\s*\.globl\s+([\w.$]+)/gm)].some(
    (symbol) => !symbol.includes(probePrefix) && !weak.has(symbol) && defined.has(symbol),
  );
}

export class Assembly {
  /** From each symbol to the labels whose code or data names it. */
  private readonly users = new Map<string, Set<string>>();
  private readonly labels = new Set<string>();

  constructor(text: string) {
    let current: string | undefined;
    for (const line of text.split("\n")) {
      const [, label] = /^([\w.$]+):/.exec(line) ?? [];
      const [, word = "", operands = ""] =
        /^\s*(\S+)\s*(.*)/.exec(line.replace(/(^|\s)(##?|\/\/|;) .*/, "")) ?? [];
      const [first = "", ...others] = operands.replaceAll("$", " ").match(symbolPattern) ?? [];
      if (label !== undefined) {
        // Code runs on through a local label.
        if (current !== undefined && /^\.?L/.test(label)) this.use(current, label);
        this.labels.add((current = label));
      } else if (/^\.(section|text|data|bss|size)$/.test(word)) {
        current = undefined;
      } else if (word === ".set") {
        this.labels.add(first);
        for (const symbol of others) this.use(first, symbol);
      } else if (
        current !== undefined &&
        (!word.startsWith(".") || /^\.(quad|long|xword|word)$/.test(word))
      ) {
        for (const symbol of [first, ...others]) this.use(current, symbol);
      }
    }
  }

  private use(user: string, symbol: string): void {
    const users = this.users.get(symbol) ?? new Set();
    this.users.set(symbol, users.add(user));
  }

  /** The symbols that something else must define. */
  get external(): string[] {
    return [...this.users.keys()].filter(
      (symbol) => /^[A-Za-z_]/.test(symbol) && !this.labels.has(symbol),
    );
  }

  /** The numbers of the probes that need a symbol. */
  probesNeeding(symbol: string): number[] {
    const reached = new Set([symbol]);
    const probes = new Set<number>();
    for (const next of reached) {
      const [, number] = new RegExp(`${probePrefix}(\\d+)_`).exec(next) ?? [];
      if (number !== undefined) probes.add(Number(number));
      else for (const user of this.users.get(next) ?? []) reached.add(user);
    }
    return [...probes];
  }
}
