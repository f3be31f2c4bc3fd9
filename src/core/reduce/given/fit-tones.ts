/** Moves a picture's darkest and lightest tones to a palette's, and spreads those between them evenly to the eye. */
import {
  chromaOf,
  lightOf,
  luminanceOfColour,
  NEUTRAL_CHROMA,
  tooVividForGreys,
} from '../../colour/neutral.js';
import { fromLinear, toLinear } from '../../colour/srgb.js';
import type { Dot } from '../../dither/mix/mixer.js';
import type { PackedImage } from '../../image.js';
import { findPanels } from '../../palette/panels.js';
import type { Job } from '../../runtime/job.js';
import { LIGHT_OF_LEVEL, LIGHT_STEPS, levelTable } from '../canvas/light.js';
import { TONES } from './tones.kernel.js';
import * as tonesLoops from './tones.kernel.js';

/** So many of the pixels, such as glints and dust, may lie beyond each end of the picture's range. */
const STRAY_SHARE = 0.001;
/** A narrower range is widened to this, so that the grain of a blank page is not taken for its picture. */
const LEAST_RANGE = 1 / 8;
/** Half a level. */
const AT_AN_END = 1 / 510;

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

/** The darkest and the lightest entry that greys may use, and whether there are others that they may not. */
function endsOf(dots: readonly Dot[]): { ends: number[]; sparesGreys: boolean } {
  const byTone = dots.toSorted((a, b) => luminanceOfColour(a.colour) - luminanceOfColour(b.colour));
  const vivid = tooVividForGreys(byTone.map(({ nominal }) => nominal));
  const quiet = byTone.filter((_, at) => !vivid[at]);
  return { ends: [quiet[0].colour, quiet[quiet.length - 1].colour], sparesGreys: vivid.includes(true) };
}

/** The inks of the driver's own vivid colours in which the picture has flat areas. */
function flatInks(job: Job, image: PackedImage, dots: readonly Dot[]): Dot[] {
  const inks = dots.filter(({ colour, nominal }) => colour !== nominal && chromaOf(nominal) > NEUTRAL_CHROMA);
  const panels = inks.length > 0 ? findPanels(job, image).colours : [];
  return inks.filter(({ nominal }) => panels.includes(nominal));
}

/** The range is that of `sample`, if there is one. */
export function fitTones(
  job: Job,
  image: PackedImage,
  dots: readonly Dot[],
  sample?: Int32Array,
): PackedImage {
  const { pixels } = image;
  const loops = job.thread.loops(tonesLoops);
  const lights = job.share(Float64Array, LIGHT_OF_LEVEL);
  const counts = job.allocate(Int32Array, TONES + 1).fill(0);
  const counted = sample ? job.share(Int32Array, sample) : pixels;
  loops.countTones(counted, counted.length, lights, counts);
  const flats = flatInks(job, image, dots);
  // What was drawn for the driver has its range, or red letters on white would turn black.
  const [low, high] = flats.length > 0 && !sample ? [0, 1] : rangeOf(counts);

  const colours = dots.map(({ colour }) => colour);
  const { ends, sparesGreys } = endsOf(dots);
  const [darkest, lightest] = ends.map(luminanceOfColour);
  const [black, white] = ends.map((end) => endOf(end, colours));
  // A grey that took on the paper's tint would no longer be spared the vivid dots. Only the very ends do.
  const [dark, light] = sparesGreys ? [darkest, lightest].map((end) => [end, end, end]) : [black, white];
  const [from, to] = [darkest, lightest].map(fromLinear);
  const curve = job.allocate(Float64Array, 4 * (TONES + 1));
  for (let tone = 0; tone <= TONES; tone++) {
    const place = Math.min(1, Math.max(0, (fromLinear(tone / TONES) - low) / (high - low)));
    const risen = toLinear(from + place * (to - from)) - darkest;
    const along = lightest > darkest ? risen / (lightest - darkest) : 0;
    const end = place < AT_AN_END ? black : place > 1 - AT_AN_END ? white : undefined;
    for (let channel = 0; channel < 3; channel++)
      curve[4 * tone + channel] = end?.[channel] ?? dark[channel] + along * (light[channel] - dark[channel]);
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
  for (const { nominal, colour } of flats)
    for (let at = pixels.indexOf(nominal); at >= 0; at = pixels.indexOf(nominal, at + 1)) moved[at] = colour;
  return { ...image, pixels: moved };
}
