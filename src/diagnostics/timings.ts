/** Where a run's time goes, and what it is doing now. */

export type Stage =
  | "set up"
  | "preprocess"
  | "parse"
  | "read"
  | "api"
  | "plan"
  | "probe"
  | "templates"
  | "emit"
  | "write";

export class Timings {
  private readonly spent = new Map<Stage, { milliseconds: number; runs: number }>();

  /** `onStart` hears of each stage as it begins. */
  constructor(private readonly onStart: (activity: string) => void = () => undefined) {}

  async measure<T>(stage: Stage, work: () => T | Promise<T>, detail?: string): Promise<T> {
    this.onStart(detail === undefined ? stage : `${stage}: ${detail}`);
    const start = performance.now();
    try {
      return await work();
    } finally {
      const { milliseconds, runs } = this.spent.get(stage) ?? { milliseconds: 0, runs: 0 };
      this.spent.set(stage, {
        milliseconds: milliseconds + performance.now() - start,
        runs: runs + 1,
      });
    }
  }

  table(): string {
    const line = (name: string, milliseconds: number, runs = 1): string =>
      `${name.padEnd(12)}${(milliseconds / 1000).toFixed(2).padStart(7)} s${runs > 1 ? `  (${runs} rounds)` : ""}\n`;
    const stages = [...this.spent].map(([stage, { milliseconds, runs }]) =>
      line(stage, milliseconds, runs),
    );
    return stages.join("") + line("total", performance.now());
  }
}
