/** Lets a number of callers through at once, and the next few wait in their order. */
export class Gate {
  private inside = 0;
  private readonly queue = new Set<() => void>();

  constructor(
    private readonly room: number,
    private readonly mostWaiting: number,
  ) {}

  get usage(): { inside: number; waiting: number } {
    return { inside: this.inside, waiting: this.queue.size };
  }

  tryEnter(): boolean {
    if (this.inside >= this.room) return false;
    this.inside++;
    return true;
  }

  /** False if the queue is full, or the signal aborts first. */
  enter(signal: AbortSignal): Promise<boolean> {
    if (this.tryEnter()) return Promise.resolve(true);
    if (signal.aborted || this.queue.size >= this.mostWaiting) return Promise.resolve(false);
    return new Promise((resolve) => {
      const admit = (): void => resolve(true);
      this.queue.add(admit);
      signal.addEventListener('abort', () => this.queue.delete(admit) && resolve(false), { once: true });
    });
  }

  leave(): void {
    const [next] = this.queue;
    if (!next) return void this.inside--;
    this.queue.delete(next);
    next();
  }
}
