/** Undithered, a mid grey may lie nearer to red than to black or white. It is given the nearest neutral instead. */
import { toPoints, type Lattice } from '../../colour/lattice.js';
import { tooVividForGreys } from '../../colour/neutral.js';
import type { Dot } from '../../dither/mix/mixer.js';
import type { Job } from '../../runtime/job.js';
import * as greysLoops from './greys.kernel.js';

/** Mends `indices`, which is in the arena. */
export function keepGreysNeutral(
  job: Job,
  pixels: Int32Array,
  dots: readonly Dot[],
  lattice: Lattice,
  indices: Uint8Array,
): void {
  const vivid = tooVividForGreys(dots.map(({ nominal }) => nominal));
  if (!vivid.includes(true)) return;
  const quiet = dots.filter((_, at) => !vivid[at]);
  const greys = Array.from({ length: 256 }, (_, level) => (0x010101 * level) | (255 << 24));
  const colours = job.share(Int32Array, [...greys, ...quiet.map(({ colour }) => colour)]);
  const points = job.allocate(Int16Array, 4 * colours.length);
  toPoints(lattice, colours, points, job.thread);
  const apart = (a: number, b: number): number =>
    (points[4 * a] - points[4 * b]) ** 2 +
    (points[4 * a + 1] - points[4 * b + 1]) ** 2 +
    (points[4 * a + 2] - points[4 * b + 2]) ** 2;
  const nearest = greys.map((_, level) => {
    let best = 0;
    for (let at = 1; at < quiet.length; at++)
      if (apart(level, 256 + at) < apart(level, 256 + best)) best = at;
    return quiet[best].label;
  });
  const barred = job.allocate(Int32Array, 256).fill(0);
  dots.forEach(({ label, colour }, at) => (barred[label] = vivid[at] ? colour : 0));
  job.thread
    .loops(greysLoops)
    .neutraliseGreys(pixels, pixels.length, barred, job.share(Uint8Array, nearest), indices);
}
