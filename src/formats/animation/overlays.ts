/** The ways in which an APNG or a WebP can draw a frame's area. Which compresses best is found by trying them. */
import { crop, type Rectangle } from '../../core/animation/change.js';
import type { Draft } from './writer.js';

export interface Overlay {
  readonly pixels: Int32Array;
  /** Whether it is laid over the screen, with what has not changed left transparent. */
  readonly blends: boolean;
}

/** One way leaves only runs of at least this many pixels transparent. */
const LONG_RUN = 6;
/** Where fewer than this share of the pixels are unchanged, they are not worth leaving out. */
const FEW = 0.05;
/** Where fewer than this share have changed, and the rest is busy, it is not worth trying to write them all. */
const SPARSE = 0.3;

function withHoles(own: Int32Array, under: Int32Array, shortest: number): Int32Array {
  const pixels = own.slice();
  for (let start = 0, end = 0; start < own.length; start = ++end) {
    let isSoft = false;
    for (; end < own.length && own[end] === under[end]; end++) isSoft ||= own[end] >>> 24 < 255;
    if (end > start && (isSoft || end - start >= shortest)) pixels.fill(0, start, end);
  }
  return pixels;
}

function isBusy(pixels: Int32Array): boolean {
  let steps = 0;
  for (let at = 1; at < pixels.length; at++) if (pixels[at] !== pixels[at - 1]) steps++;
  return steps > pixels.length / 2;
}

/** `mayBlend` says whether the format has a transparent colour to do that with. */
export function overlaysOf(draft: Draft, width: number, area: Rectangle, mayBlend: boolean): Overlay[] {
  const count = area.width * area.height;
  const [own, under] = [draft.pixels, draft.under].map((all) =>
    crop(all, width, area, new Int32Array(count)),
  );
  const whole = { pixels: own, blends: false };
  const changed = draft.change.count / count;
  // Viewers round a blend in different ways, so a soft pixel is never blended.
  const isSoft = (colour: number, at: number): boolean => colour >>> 24 < 255 && colour !== under[at];
  if (!mayBlend || draft.isFirst || changed > 1 - FEW || own.some(isSoft)) return [whole];
  const holed = [1, LONG_RUN].map((shortest) => ({ pixels: withHoles(own, under, shortest), blends: true }));
  return changed < SPARSE && isBusy(own) ? holed : [whole, ...holed];
}
