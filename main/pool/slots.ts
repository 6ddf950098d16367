interface Waiter {
  background: boolean;
  start: () => void;
}

/**
 * Decides which run starts next. Runs wait here and not in Piscina, whose only way to drop a run that has just started
 * is to end its warm thread. There is one slot more than background runs may fill, so a what-if never waits for a sweep.
 */
export class Slots {
  readonly #backgroundSlots: number;
  readonly #waiting = new Set<Waiter>();
  readonly #running = new Set<Waiter>();

  constructor(backgroundSlots: number) {
    this.#backgroundSlots = backgroundSlots;
  }

  /** Resolves with the function that frees the slot; at once, and holding none, if `dropped` aborts first. */
  take(background: boolean, dropped: AbortSignal): Promise<() => void> {
    return new Promise((resolve) => {
      const waiter: Waiter = {
        background,
        start: () => {
          dropped.removeEventListener('abort', waiter.start);
          this.#waiting.delete(waiter);
          if (!dropped.aborted) this.#running.add(waiter);
          resolve(() => {
            this.#running.delete(waiter);
            this.#startNext();
          });
        },
      };
      if (dropped.aborted) return waiter.start();
      dropped.addEventListener('abort', waiter.start);
      this.#waiting.add(waiter);
      this.#startNext();
    });
  }

  #startNext(): void {
    if (this.#running.size > this.#backgroundSlots) return;
    const waiting = [...this.#waiting];
    const backgroundIsFull = [...this.#running].filter((run) => run.background).length >= this.#backgroundSlots;
    const next = waiting.find((run) => !run.background) ?? (backgroundIsFull ? undefined : waiting[0]);
    next?.start();
  }
}
