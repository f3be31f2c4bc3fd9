/**
 * Finds the thrift at which drafts just meet a goal. Both a score's distance from 100 and a file's size go nearly
 * as a power of the thrift plus a constant, so on logarithmic scales a secant needs few steps.
 */

export const LEAST_THRIFT = 0.5;
export const MOST_THRIFT = 1e7;

/** How a draft's miss, the logarithm of what it got over what was asked, is expected to answer the thrift. */
export interface Response {
  /** The constant that is added to the thrift. */
  readonly floor: number;
  readonly power: number;
}

interface Reading {
  readonly at: number;
  readonly miss: number;
}

export class Dial {
  private readings: Reading[] = [];
  private stale = false;
  private power: number;

  constructor(
    private readonly response: Response,
    private readonly most: number = MOST_THRIFT,
  ) {
    this.power = response.power;
  }

  /** A miss of 0 or less meets the goal. */
  read(thrift: number, miss: number): void {
    const [before, now] = [this.readings.at(-1), { at: Math.log(thrift + this.response.floor), miss }];
    const leastStep = this.stale ? 0.4 : 0.02;
    [this.readings, this.stale] = [this.stale ? [now] : [...this.readings, now], false];
    if (!before || Math.abs(now.at - before.at) < leastStep) return;
    // Scores are noisy, so what two readings say counts only within reason.
    const share = (now.miss - before.miss) / (now.at - before.at) / this.response.power;
    this.power = this.response.power * Math.min(2, Math.max(0.3, share));
  }

  /** Drafts are about to change, so the readings serve only for the next guess. */
  loosen(): void {
    this.stale = true;
  }

  /** The thrift that should meet the goal with `margin` to spare. */
  next(margin: number): number {
    const forward = Math.sign(this.power);
    const ordered = this.readings.toSorted((a, b) => forward * (a.at - b.at));
    const met = ordered.findLastIndex(({ miss }) => miss <= 0);
    const [near, far] = [ordered[Math.max(0, met)], met < 0 ? undefined : ordered.at(met + 1)];
    const step = far
      ? (far.at - near.at) * Math.min(0.9, Math.max(0, (near.miss + margin) / (near.miss - far.miss)))
      : -(near.miss + margin) / this.power;
    return Math.min(this.most, Math.max(LEAST_THRIFT, Math.exp(near.at + step) - this.response.floor));
  }
}
