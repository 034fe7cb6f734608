/** Global time, and the changes that are keyed to it. */

/** A change of one value, from what it is at `start` to `target` after `duration`. */
export interface Change {
  /** Whose value it is. A later change of the same owner and property takes over from an earlier one. */
  owner: object;
  property: string;
  start: number;
  duration: number;
  target: number;
  eases: boolean;
  get(): number;
  set(value: number): void;
}

export class Timeline {
  time = 0;
  /** By handle. `from` is set once a change has begun. */
  readonly changes = new Map<number, Change & { from?: number }>();
  #lastHandle = 0;

  add(change: Change): number {
    this.changes.set(++this.#lastHandle, change);
    return this.#lastHandle;
  }

  cancel(isCancelled: (change: Change & { from?: number }) => boolean): void {
    for (const [handle, change] of this.changes) if (isCancelled(change)) this.changes.delete(handle);
  }

  /** Makes the time zero, and keeps each change as far off as it was. */
  reset(): void {
    for (const change of this.changes.values()) change.start -= this.time;
    this.time = 0;
  }

  /**
   * Moves on in spans within which no change begins or ends. `pass` gets the length of each while the values are those
   * of its middle, which is exact for a speed that changes linearly.
   */
  advance(seconds: number, pass: (seconds: number) => void): void {
    const end = this.time + seconds;
    this.#apply(this.time);
    while (this.time < end) {
      const moments = [...this.changes.values()].flatMap(({ start, duration }) => [start, start + duration]);
      const next = moments.reduce((first, moment) => moment > this.time ? Math.min(first, moment) : first, end);
      this.#apply((this.time + next) / 2);
      pass(next - this.time);
      this.#apply(this.time = next);
    }
  }

  #apply(time: number): void {
    for (const [handle, change] of [...this.changes].sort(([, a], [, b]) => a.start - b.start)) {
      const { start, duration, target, owner, property } = change;
      if (start > time) return;
      if (change.from === undefined) {
        this.cancel((other) => other.from !== undefined && other.owner === owner && other.property === property);
        change.from = change.get();
      }
      const t = (time - start) / duration;
      const isOver = time >= start + duration;
      change.set(isOver ? target : change.from + (target - change.from) * (change.eases ? t * t * (3 - 2 * t) : t));
      if (isOver) this.changes.delete(handle);
    }
  }
}
