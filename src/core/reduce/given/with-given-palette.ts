/** Reducing to a palette that is settled already. */
import { shareLattice } from '../../colour/lattice.js';
import { luminanceOfColour } from '../../colour/neutral.js';
import { fromLinear } from '../../colour/srgb.js';
import { mixDots } from '../../dither/mix/mix.js';
import { shareMixer, type Dot } from '../../dither/mix/mixer.js';
import { alphaOf, type PackedImage } from '../../image.js';
import { L2 } from '../../metric/metric.js';
import { distinctColours } from '../../palette/distinct.js';
import { findPanels, levelsApart } from '../../palette/panels.js';
import { measureTexture } from '../../palette/texture.js';
import type { Job } from '../../runtime/job.js';
import { planDither } from '../plan-dither.js';
import { remap } from '../remap.js';
import type { Outcome } from '../spare-entries.js';
import { CLEAR, hasClearPixel, keepUnchanged, mappingOf, outcomeOf, type Settings } from '../steps.js';
import { fitTones } from './fit-tones.js';
import { keepGreysNeutral } from './keep-greys.js';

/** A given palette has no say on transparency unless it has such entries, so holes in the picture stay holes. */
function withClearEntry(
  job: Job,
  palette: readonly number[],
  pixels: Int32Array,
  warnings: string[],
): readonly number[] {
  if (palette.some((colour) => alphaOf(colour) === 0) || !hasClearPixel(job, pixels)) return palette;
  if (palette.length === 256) {
    warnings.push('the palette is full and has no transparent entry, so transparent pixels were filled in');
    return palette;
  }
  warnings.push('a transparent entry was added to the end of the palette, for the transparent pixels');
  return [...palette, CLEAR];
}

function holdsAll(palette: readonly number[], { pixels }: PackedImage): boolean {
  const isHeld = (colour: number): boolean =>
    palette.some((entry) => entry === colour || alphaOf(entry) + alphaOf(colour) === 0);
  return distinctColours(pixels, palette.length)?.every(isHeld) ?? false;
}

/** A flat area within so many levels of an entry takes it alone: of the paper or the ink, or of any other. */
const [NEAR_AN_END, NEAR_AN_ENTRY] = [8, 3];

/** For each flat colour that is to be one entry, what that entry looks like. A driver's own colour means its ink. */
function solidPanels(panels: readonly number[], dots: readonly Dot[]): Map<number, number> {
  const tones = dots.map(({ colour }) => luminanceOfColour(colour));
  const ends = [Math.min(...tones), Math.max(...tones)];
  const solid = new Map<number, number>();
  for (const panel of panels.filter((colour) => alphaOf(colour) === 255)) {
    const gaps = dots.map(({ colour, nominal }) =>
      Math.min(levelsApart(panel, colour), levelsApart(panel, nominal) + 0.5),
    );
    const nearest = gaps.indexOf(Math.min(...gaps));
    if (gaps[nearest] <= (ends.includes(tones[nearest]) ? NEAR_AN_END : NEAR_AN_ENTRY))
      solid.set(panel, dots[nearest].colour);
  }
  return solid;
}

/** A fainter line might be rounded away if it were not dithered. Fitted tones have only the palette's range to rise in. */
const EDGE_LEVELS = 150;

function rangeOf(dots: readonly Dot[]): number {
  const tones = dots.map(({ colour }) => fromLinear(luminanceOfColour(colour)));
  return Math.max(...tones) - Math.min(...tones);
}

/** Text is looked for on the largest flat colours; beside a photo, only on those that are one entry. */
const MOST_GROUNDS = 8;
/** With so many entries, a palette that was built for the picture lies too close to it for the way of mixing to show. */
const MANY_ENTRIES = 16;

const dotsOf = (palette: readonly number[], shown: readonly number[]): Dot[] =>
  shown
    .map((colour, label): Dot => ({ label, colour, nominal: palette[label] }))
    .filter(({ colour }) => alphaOf(colour) === 255);

/** `shown` is what the palette looks like. */
async function mapToShown(
  job: Job,
  image: PackedImage,
  settings: Settings,
  palette: readonly number[],
  shown: readonly number[],
  indices: Uint8Array,
  warnings: string[],
): Promise<void> {
  const { dither, strength = 1, mix, space, metric, cubeBits, paletteIsBuilt } = settings;
  const dots = dotsOf(palette, shown);
  const panels = findPanels(job, image);
  const isDithered = dither !== 'none' && strength > 0;
  const mixes = isDithered && dots.length > 0 && !(paletteIsBuilt && shown.length >= MANY_ENTRIES);
  const hasVeils = shown.some((colour) => alphaOf(colour) % 255 > 0);
  if (!mixes || hasVeils) {
    const lattice = shareLattice(job, space);
    const plan = isDithered
      ? planDither(job, { ...settings, palette: [...shown] }, await measureTexture(job, image, 0.1), panels)
      : undefined;
    await remap(job, image, shown, mappingOf(settings, lattice, plan), indices, mixes ? 0.5 : 0.95);
    if (!isDithered && space === 'oklab' && !paletteIsBuilt)
      keepGreysNeutral(job, image.pixels, dots, lattice, indices);
    if (!mixes && cubeBits < 8) warnings.push(approximateWarning(cubeBits));
  }
  if (!mixes) return;
  if (metric !== L2 || cubeBits < 8)
    warnings.push(
      'a given palette is dithered by mixing its entries, so the metric and the cube bits count only with dither none',
    );
  const solid = solidPanels(panels.colours, dots);
  const plan = {
    mixer: shareMixer(job, dots, mix, solid),
    dither,
    strength,
    grounds: (panels.drawn ? panels.colours : [...solid.keys()]).slice(0, MOST_GROUNDS),
    edge: Math.round(EDGE_LEVELS * (settings.fitTones ? rangeOf(dots) : 1)),
    clearEntry: shown.findIndex((colour) => alphaOf(colour) === 0),
    opaqueOnly: hasVeils,
  };
  await mixDots(job, image, plan, indices, 0.95);
}

export const approximateWarning = (cubeBits: number): string =>
  `colours were looked up in a ${2 ** cubeBits}³ cube, so the mapping is approximate`;

/** Fills `indices`, which is in the arena, and adds to `warnings`. The error is that of what the device shows. */
export async function withGivenPalette(
  job: Job,
  source: PackedImage,
  settings: Settings,
  given: readonly number[],
  indices: Uint8Array,
  warnings: string[],
): Promise<Outcome> {
  const palette = withClearEntry(job, given, source.pixels, warnings);
  // An entry's alpha is its own, whatever its ink's.
  const shown = palette.map(
    (colour, entry) => ((settings.inks?.[entry] ?? colour) & 0xffffff) | (colour & 0xff000000),
  );
  const opaque = dotsOf(palette, shown);
  const image =
    settings.fitTones && opaque.length > 0 ? fitTones(job, source, opaque, settings.toneSample) : source;
  const exact = settings.cubeBits === 8 && [shown, palette].find((colours) => holdsAll(colours, image));
  if (exact) keepUnchanged(image, exact, indices);
  else await mapToShown(job, image, settings, palette, shown, indices, warnings);
  return { ...outcomeOf(job, source, shown, indices), palette, inks: settings.inks && shown };
}
