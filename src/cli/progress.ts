/** One line on a terminal that says what a long run is doing. */
export class ProgressLine {
  private activity = "";
  private isShown = false;
  private readonly timer: NodeJS.Timeout;

  constructor(private readonly write: (text: string) => void) {
    // A run that ends within a second never shows it.
    this.timer = setInterval(() => this.draw(), 1000).unref();
  }

  readonly update = (activity: string): void => {
    this.activity = activity;
    if (this.isShown) this.draw();
  };

  clear(): void {
    clearInterval(this.timer);
    if (this.isShown) this.write("\r\x1b[K");
    this.isShown = false;
  }

  private draw(): void {
    this.isShown = true;
    this.write(`\r\x1b[Kautobind: ${this.activity} (${Math.round(performance.now() / 1000)} s)`);
  }
}
