/** Moves a picture's darkest and lightest tones to a palette's, and spreads those between them evenly to the eye. */
import { chromaOf, lightOf, luminanceOfColour, NEUTRAL_CHROMA } from '../../colour/neutral.js';
import { fromLinear, toLinear } from '../../colour/srgb.js';
import type { PackedImage } from '../../image.js';
import type { Job } from '../../runtime/job.js';
import { LIGHT_OF_LEVEL, LIGHT_STEPS, levelTable } from '../canvas/light.js';
import { TONES } from './tones.kernel.js';
import * as tonesLoops from './tones.kernel.js';

/** So many of the pixels, such as glints and dust, may lie beyond each end of the picture's range. */
const STRAY_SHARE = 0.001;
/** A narrower range is widened to this, so that the grain of a blank page is not taken for its picture. */
const LEAST_RANGE = 1 / 8;

/** In sRGB's own scale, from 0 to 1. */
function rangeOf(counts: Int32Array): [low: number, high: number] {
  const stray = STRAY_SHARE * counts.reduce((total, count) => total + count);
  const passing = (): ((count: number) => boolean) => {
    let passed = 0;
    return (count) => (passed += count) > stray;
  };
  const [low, high] = [counts.findIndex(passing()), counts.findLastIndex(passing())].map((tone) =>
    fromLinear(Math.max(0, tone) / TONES),
  );
  // The narrower it is, the nearer the whole scale it becomes: a picture of one tone has no range to fit.
  const own = Math.min(1, (high - low) / LEAST_RANGE) ** 2;
  return [own * low, 1 - own * (1 - high)];
}

const tintOf = (colour: number): number[] =>
  lightOf(colour).map((light) => light - luminanceOfColour(colour));

/** An end's tint is the paper's or the screen's, unless it is one colour among others of opposite hue. */
function endOf(end: number, colours: readonly number[]): number[] {
  const tint = tintOf(end);
  const opposes = (other: number): boolean =>
    chromaOf(other) > NEUTRAL_CHROMA &&
    tintOf(other).reduce((sum, light, channel) => sum + light * tint[channel], 0) < 0;
  return chromaOf(end) > 2 * NEUTRAL_CHROMA && colours.some(opposes)
    ? tint.map(() => luminanceOfColour(end))
    : lightOf(end);
}

/** `colours` are the palette's opaque ones. The range is that of `sample`, if there is one. */
export function fitTones(
  job: Job,
  image: PackedImage,
  colours: readonly number[],
  sample?: Int32Array,
): PackedImage {
  const { pixels } = image;
  const loops = job.thread.loops(tonesLoops);
  const lights = job.share(Float64Array, LIGHT_OF_LEVEL);
  const counts = job.allocate(Int32Array, TONES + 1).fill(0);
  const counted = sample ? job.share(Int32Array, sample) : pixels;
  loops.countTones(counted, counted.length, lights, counts);
  const [low, high] = rangeOf(counts);

  const byTone = colours.toSorted((a, b) => luminanceOfColour(a) - luminanceOfColour(b));
  const ends = [byTone[0], byTone[byTone.length - 1]];
  const [darkest, lightest] = ends.map(luminanceOfColour);
  const [dark, light] = ends.map((end) => endOf(end, colours));
  const [from, to] = [darkest, lightest].map(fromLinear);
  const curve = job.allocate(Float64Array, 4 * (TONES + 1));
  for (let tone = 0; tone <= TONES; tone++) {
    const place = Math.min(1, Math.max(0, (fromLinear(tone / TONES) - low) / (high - low)));
    const risen = toLinear(from + place * (to - from)) - darkest;
    const along = lightest > darkest ? risen / (lightest - darkest) : 0;
    for (let channel = 0; channel < 3; channel++)
      curve[4 * tone + channel] = dark[channel] + along * (light[channel] - dark[channel]);
    curve[4 * tone + 3] = tone === 0 ? 0 : (risen * TONES) / tone;
  }
  const moved = job.allocate(Int32Array, pixels.length);
  loops.moveTones(
    pixels,
    pixels.length,
    lights,
    curve,
    job.share(Uint8Array, levelTable()),
    LIGHT_STEPS,
    moved,
  );
  return { ...image, pixels: moved };
}
