/** A built palette is to have just as many entries as were asked for, all distinct and all in use. */
import { alphaOf } from '../image.js';
import type { Remapped } from './remap.js';
import { squaredError } from './score.kernel.js';

export interface Outcome extends Remapped {
  readonly palette: readonly number[];
  /** What the entries look like, if not as they are. */
  readonly inks?: readonly number[];
}

const MAX_RETRIES = 3;

/** Up to `count` colours of the picture that are not in the palette, the worst served first. */
function worstServed(
  pixels: Int32Array,
  indices: Uint8Array,
  palette: readonly number[],
  count: number,
): number[] {
  // Each entry nominates its own worst pixel, which spreads the choices over colour space.
  const errors = new Float64Array(palette.length);
  const places = new Int32Array(palette.length);
  const taken = new Set(palette);
  for (let at = 0; at < pixels.length; at++) {
    const entry = indices[at];
    const error = squaredError(pixels[at], palette[entry]);
    if (error > errors[entry] && alphaOf(pixels[at]) > 0 && !taken.has(pixels[at])) {
      errors[entry] = error;
      places[entry] = at;
    }
  }
  const nominees = [...errors.keys()]
    .filter((entry) => errors[entry] > 0)
    .sort((a, b) => errors[b] - errors[a]);
  return [...new Set(nominees.map((entry) => pixels[places[entry]]))].slice(0, count);
}

/** Moves one pixel to a new entry of its own colour, from an entry that can spare it. Returns the error saved. */
function adopt(
  pixels: Int32Array,
  indices: Uint8Array,
  palette: number[],
  counts: number[],
  from: number,
): [at: number, saved: number] {
  let at = from;
  const fits = (): boolean =>
    counts[indices[at]] > 1 && alphaOf(pixels[at]) > 0 && !palette.includes(pixels[at]);
  while (at < pixels.length && !fits()) at++;
  if (at === pixels.length) return [at, 0];
  const saved = squaredError(pixels[at], palette[indices[at]]);
  counts[indices[at]]--;
  indices[at] = palette.push(pixels[at]) - 1;
  counts.push(1);
  return [at, saved];
}

/** The last resort, when the mapping will not use an entry even for pixels of its very colour. */
function forceEntries(
  pixels: Int32Array,
  indices: Uint8Array,
  outcome: Outcome,
  wanted: number,
  palette: number[],
): Outcome {
  const counts = palette.map((colour) => outcome.counts[outcome.palette.indexOf(colour)]);
  const renumbered = Uint8Array.from(outcome.palette, (colour) => palette.indexOf(colour));
  for (let at = 0; at < indices.length; at++) indices[at] = renumbered[indices[at]];
  let remaining = outcome.squaredError;
  for (let at = 0, saved: number; palette.length < wanted && at < pixels.length; remaining -= saved) {
    [at, saved] = adopt(pixels, indices, palette, counts, at);
  }
  return { palette, counts: Uint32Array.from(counts), squaredError: remaining };
}

/**
 * Maps the picture with `map`, which fills `indices`. Entries that no pixel takes (unless they are to be kept), and places left over, go to the
 * worst served colours, and it is mapped again. Photos seldom need that; pictures with few colours to spare do.
 */
export async function useEveryEntry(
  pixels: Int32Array,
  indices: Uint8Array,
  palette: readonly number[],
  { wanted, keep }: { wanted: number; keep: readonly number[] },
  map: (palette: readonly number[]) => Promise<Outcome>,
): Promise<Outcome> {
  let outcome = await map(palette);
  for (let retry = 0; ; retry++) {
    const { counts } = outcome;
    const used = outcome.palette.filter((colour, entry) => counts[entry] > 0 || keep.includes(colour));
    if (used.length === wanted) return outcome;
    if (retry === MAX_RETRIES) return forceEntries(pixels, indices, outcome, wanted, used);
    outcome = await map([...used, ...worstServed(pixels, indices, outcome.palette, wanted - used.length)]);
  }
}
