import type { Output } from "../output";

const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;

/** One line on a terminal's stderr, once a run has lasted a second. */
export class Progress {
  private nextDraw = Date.now() + QUIET_MILLISECONDS;
  private isShown = false;

  constructor(private readonly stderr: Output) {}

  update(text: string): void {
    if (!this.stderr.isTerminal || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MILLISECONDS;
    this.isShown = true;
    this.draw(text);
  }

  /** To be called before anything else is written. */
  clear(): void {
    if (this.isShown) this.draw("");
    this.isShown = false;
  }

  private draw(text: string): void {
    this.stderr.write(`\r\x1B[K${text}`);
  }
}
