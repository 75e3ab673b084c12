const REDRAW_MS = 200;

/** One line on a terminal that shows how far long work has got. Anywhere else it shows nothing. */
export class ProgressLine {
  private drawnAt = performance.now();

  show(text: string): void {
    if (!process.stderr.isTTY || performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    process.stderr.write(`\r\x1B[K${text}`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1B[K');
  }
}
