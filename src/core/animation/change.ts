/** What differs between a frame and the screen that it is drawn on. */
import type { Job } from '../runtime/job.js';
import { BOTTOM, FINDINGS, LEFT, RIGHT, TOP, UNCOVERED } from './pixels.kernel.js';
import * as pixelsLoops from './pixels.kernel.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rectangle extends Size {
  readonly left: number;
  readonly top: number;
}

export interface Change {
  /** Around all the pixels that differ. Undefined if none does. */
  readonly area: Rectangle | undefined;
  readonly count: number;
  /** Whether laying pixels over the screen can make it: each that differs is opaque, or lies over nothing. */
  readonly covers: boolean;
}

/** For a frame that must be written though it changes nothing. */
export const ONE_PIXEL: Rectangle = { left: 0, top: 0, width: 1, height: 1 };

export function union(a: Rectangle | undefined, b: Rectangle | undefined): Rectangle | undefined {
  if (!a || !b) return a ?? b;
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)];
  const width = Math.max(a.left + a.width, b.left + b.width) - left;
  return { left, top, width, height: Math.max(a.top + a.height, b.top + b.height) - top };
}

/** Both are in the arena. */
export function changeOf(job: Job, frame: Int32Array, screen: Int32Array, { width, height }: Size): Change {
  const found = job.allocate(Int32Array, FINDINGS);
  const count = job.thread.loops(pixelsLoops).compareFrames(frame, screen, width, height, found);
  const [left, top] = [found[LEFT], found[TOP]];
  const area = { left, top, width: found[RIGHT] - left + 1, height: found[BOTTOM] - top + 1 };
  return { area: count > 0 ? area : undefined, count, covers: found[UNCOVERED] === 0 };
}

/** Around the pixels that a frame shows and the next does not. */
export function vanishingArea(
  job: Job,
  frame: Int32Array,
  next: Int32Array,
  size: Size,
): Rectangle | undefined {
  const [own, staying] = [frame, next].map((pixels) => job.share(Int32Array, pixels));
  job.thread.loops(pixelsLoops).keepVisible(own, staying, own.length);
  return changeOf(job, own, staying, size).area;
}

/** Copies an area of a picture `width` wide to `target`. */
export function crop<Values extends Int32Array | Uint8Array>(
  values: Values,
  width: number,
  area: Rectangle,
  target: Values,
): Values {
  for (let y = 0, from = area.top * width + area.left; y < area.height; y++, from += width)
    target.set(values.subarray(from, from + area.width), y * area.width);
  return target;
}

export function erase(pixels: Int32Array, width: number, area: Rectangle): Int32Array {
  for (let y = 0, from = area.top * width + area.left; y < area.height; y++, from += width)
    pixels.fill(0, from, from + area.width);
  return pixels;
}
