/** From a clip's frames and delays to the frames and delays of a file, whose clock may be coarser. */

/** A frame's pixels are packed colours, and every fully transparent one is 0. */
export interface TimedFrame {
  readonly pixels: Int32Array;
  /** In milliseconds. */
  readonly delay: number;
}

export interface Clock {
  /** Delays are whole multiples of this many milliseconds, or of nothing if it is 0. */
  readonly tick: number;
  readonly shortest: number;
  readonly longest: number;
  /** A delay of this or less states no time, and is left to the viewer. */
  readonly unstated: number;
}

/** A frame to be written. */
export interface Moment extends TimedFrame {
  /** How long it is seen for. */
  readonly span: number;
  /** How many of the clip's frames it stands for. */
  readonly sources: number;
  /** How many of those differed from it, and were too brief to be written. */
  readonly dropped: number;
  /** The last of them, with the time of them all. */
  readonly missed?: TimedFrame;
}

/** What browsers take a delay that states no time for. */
export const USUAL_DELAY = 100;

function areEqual(a: Int32Array, b: Int32Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

export const canJoin = (a: number, b: number, { unstated, longest, shortest }: Clock): boolean =>
  a > unstated && b > unstated && a + b <= longest - 2 * shortest;

async function* withoutRepeats(frames: AsyncIterable<TimedFrame>, clock: Clock): AsyncGenerator<Moment> {
  let held: Moment | undefined;
  for await (const { pixels, delay } of frames) {
    if (held && canJoin(held.delay, delay, clock) && areEqual(held.pixels, pixels)) {
      held = { ...held, delay: held.delay + delay, span: held.span + delay, sources: held.sources + 1 };
      continue;
    }
    if (held) yield held;
    held = { pixels, delay, span: delay > clock.unstated ? delay : USUAL_DELAY, sources: 1, dropped: 0 };
  }
  if (held) yield held;
}

function absorb(kept: Moment, brief: Moment | undefined): Moment {
  if (!brief) return kept;
  const delay = brief.span + (kept.missed?.delay ?? 0);
  return {
    ...kept,
    span: kept.span + brief.span,
    sources: kept.sources + brief.sources,
    dropped: kept.dropped + brief.dropped + 1,
    missed: { pixels: brief.pixels, delay },
  };
}

/**
 * Joins repeated frames, and rounds the time at which each ends, so that no error builds up. A frame that would be
 * too brief gives its time to the next, or at the end to the one before.
 */
export async function* momentsOf(frames: AsyncIterable<TimedFrame>, clock: Clock): AsyncGenerator<Moment> {
  const { tick, shortest, longest, unstated } = clock;
  let [now, written] = [0, 0];
  let [kept, brief]: (Moment | undefined)[] = [];
  const due = (): number => tick * Math.round(now / tick + 1e-6) - written;
  for await (const frame of withoutRepeats(frames, clock)) {
    let moment = absorb(frame, brief);
    if (frame.delay > unstated && tick > 0) {
      now += frame.delay;
      if (due() < Math.max(tick, shortest)) {
        brief = moment;
        continue;
      }
      moment = { ...moment, delay: Math.min(longest, due()) };
      written += due();
    }
    if (kept) yield kept;
    [kept, brief] = [moment, undefined];
  }
  if (kept) yield brief ? { ...absorb(kept, brief), delay: kept.delay + due() } : kept;
  else if (brief) yield { ...brief, delay: Math.max(tick, shortest) };
}

/** Each item with up to `count` of those that follow it. */
export async function* lookingAhead<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
  count: number,
): AsyncGenerator<readonly Item[]> {
  const window: Item[] = [];
  for await (const item of items) {
    if (window.push(item) <= count) continue;
    yield window;
    window.shift();
  }
  for (; window.length > 0; window.shift()) yield window;
}
