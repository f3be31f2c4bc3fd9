/**
 * Panels are the flat areas of a picture: backgrounds, buttons, the fields of a chart. They should keep their exact
 * colour and take no dither. The steps of a slow gradient are flat too, yet need the dither most; they are told
 * apart by having other flat areas right beside them in colour space.
 */
import type { PackedImage } from '../image.js';
import type { Job } from '../runtime/job.js';
import * as textureLoops from './texture.kernel.js';

/** The least share of the picture, and the least number of pixels, that make a panel. */
const MIN_SHARE = 1 / 5000;
const MIN_PIXELS = 24;
const DRAWN_SHARE = 1 / 5;
const FLAT_SHARE = 0.25;
const REPEATED_SHARE = 0.7;
const RAMP_SHARE = 0.8;
/** Flat colours within this many levels on every channel may be steps of one gradient. */
const STEP_LEVELS = 3;
const MAX_FLAT_COLOURS = 2048;

/** For each colour, about how many pixels have only that colour around them. */
function flatAreas(job: Job, { width, height, pixels }: PackedImage): Map<number, number> {
  const stride = Math.max(1, Math.round(Math.sqrt(pixels.length / 40000)));
  const runs = job.allocate(Int32Array, 2 * Math.ceil(width / stride) * Math.ceil(height / stride));
  const written = job.thread.loops(textureLoops).findFlatPixels(pixels, width, height, stride, runs);
  const areas = new Map<number, number>();
  for (let at = 0; at < written; at += 2)
    areas.set(runs[at], (areas.get(runs[at]) ?? 0) + runs[at + 1] * stride * stride);
  return areas;
}

/** The most that any channel differs between two packed colours. */
export function levelsApart(a: number, b: number): number {
  let most = 0;
  for (let shift = 0; shift < 32; shift += 8)
    most = Math.max(most, Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)));
  return most;
}

export interface Panels {
  /** The largest first. */
  readonly colours: readonly number[];
  /** They cover so much that the picture is artwork, and not a photo with a border or a blown highlight. */
  readonly drawn: boolean;
  /** So many pixels repeat their neighbours, be they panels, gradients or transparent, that copies make its file. */
  readonly flat: boolean;
}

/** Whether three pixels in a row lie on a line, to within rounding. */
function isRamp(a: number, b: number, c: number): boolean {
  for (let shift = 0; shift < 32; shift += 8)
    if (Math.abs(((a >> shift) & 255) - 2 * ((b >> shift) & 255) + ((c >> shift) & 255)) > 1) return false;
  return true;
}

/** By a sample of the pixels, held against those before and above. A smooth photo repeats one of the two in under half. */
function isFlat({ width, pixels }: PackedImage): boolean {
  const step = 2 * Math.floor(pixels.length / 4000) + 1;
  let [flat, repeated, ramped, seen] = [0, 0, 0, 0];
  for (let at = 2 * width; at < pixels.length; at += step, seen++) {
    const [colour, left, above] = [pixels[at], pixels[at - 1], pixels[at - width]];
    if ((colour === left && colour === above) || colour >>> 24 === 0) flat++;
    if (colour === left || colour === above || colour >>> 24 === 0) repeated++;
    if (isRamp(colour, left, pixels[at - 2]) && isRamp(colour, above, pixels[at - 2 * width])) ramped++;
  }
  return (
    seen > 0 &&
    (flat >= FLAT_SHARE * seen || repeated >= REPEATED_SHARE * seen || ramped >= RAMP_SHARE * seen)
  );
}

export function findPanels(job: Job, image: PackedImage): Panels {
  const flats = [...flatAreas(job, image)].sort((a, b) => b[1] - a[1]).slice(0, MAX_FLAT_COLOURS);
  const least = Math.max(MIN_PIXELS, image.pixels.length * MIN_SHARE);
  const standsAlone = ([colour, area]: [number, number]): boolean =>
    flats.every(
      (other) => other[0] === colour || 4 * other[1] < area || levelsApart(colour, other[0]) > STEP_LEVELS,
    );
  const panels = flats.filter((flat) => flat[1] >= least && standsAlone(flat));
  const covered = panels.reduce((total, [, area]) => total + area, 0);
  return {
    colours: panels.map(([colour]) => colour),
    drawn: covered >= image.pixels.length * DRAWN_SHARE,
    flat: isFlat(image),
  };
}
