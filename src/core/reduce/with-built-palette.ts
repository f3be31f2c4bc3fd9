/** Reducing to a palette that is built for the picture. */
import { shareLattice, type Lattice } from '../colour/lattice.js';
import type { SpaceName } from '../colour/spaces.js';
import { VoronetteError } from '../errors.js';
import { alphaOf, type PackedImage } from '../image.js';
import { L2 } from '../metric/metric.js';
import { distinctColours } from '../palette/distinct.js';
import { findPanels, type Panels } from '../palette/panels.js';
import { measureTexture, type Texture } from '../palette/texture.js';
import type { Job } from '../runtime/job.js';
import { mapArtwork } from './artwork.js';
import { buildPalette } from './build-palette.js';
import type { ReduceSettings } from './options.js';
import { planDither } from './plan-dither.js';
import { remap } from './remap.js';
import { useEveryEntry, type Outcome } from './spare-entries.js';
import { CLEAR, hasClearPixel, inDisplayOrder, keepUnchanged, mappingOf } from './steps.js';
import type { Settings } from './steps.js';

/** What is found out about a picture before a palette is built for it. */
export interface Study {
  readonly image: PackedImage;
  readonly lattice: Lattice;
  readonly texture: Texture;
  readonly panels: Panels;
}

export async function study(job: Job, image: PackedImage, space: SpaceName): Promise<Study> {
  const lattice = shareLattice(job, space);
  return { image, lattice, texture: await measureTexture(job, image, 0.1), panels: findPanels(job, image) };
}

/** The entries that a built palette must have: visible ones to keep, and the transparent one if it is needed. */
export interface Reserved {
  readonly keep: readonly number[];
  readonly clear: readonly number[];
}

export function reservedEntries(job: Job, { pixels }: PackedImage, settings: ReduceSettings): Reserved {
  const keep = settings.keep.filter((colour) => alphaOf(colour) > 0);
  const hidden = settings.keep.filter((colour) => alphaOf(colour) === 0).slice(0, 1);
  const clear = hidden.length === 0 && hasClearPixel(job, pixels) ? [CLEAR] : hidden;
  if (clear.length + keep.length > settings.colors)
    throw new VoronetteError(
      'the kept colours leave no entry for its transparent pixels; allow one more colour',
    );
  return { keep, clear };
}

/** The picture's own colours and the reserved ones, if they are no more than `most`. */
export function exactPalette(
  { pixels }: PackedImage,
  { keep, clear }: Reserved,
  most: number,
): number[] | undefined {
  // A hidden colour that is to be kept stands for the picture's own.
  const present = distinctColours(pixels, most)?.map(
    (colour) => (alphaOf(colour) === 0 && clear[0]) || colour,
  );
  const needed =
    present &&
    new Set([...present, ...keep, ...(present.some((colour) => alphaOf(colour) === 0) ? [] : clear)]);
  return needed && needed.size <= most ? inDisplayOrder([...needed]) : undefined;
}

/** `strength` is that of the dither which is to follow. */
export async function firstPalette(
  job: Job,
  { image, lattice, texture, panels }: Study,
  { keep, clear }: Reserved,
  { colors, effort, strength }: { colors: number; effort: number; strength: number },
): Promise<number[]> {
  const built = await buildPalette(job, image, {
    colours: colors - clear.length,
    effort,
    strength,
    lattice,
    texture: lattice.space === 'oklab' ? texture : undefined,
    panels: panels.colours,
    keep,
  });
  return [
    ...clear,
    ...(built.length > 0 ? built : [image.pixels.find((colour) => alphaOf(colour) > 0) ?? CLEAR]),
  ];
}

const ARTWORK_STRETCH = 0.5;

/** Artwork has its own mapping, unless some option asks for a particular one. */
function suitsLossy({ panels }: Study, settings: Settings): boolean {
  const { dither, strength, space, metric, cubeBits } = settings;
  const plain = dither === 'floyd' && strength === undefined && space === 'oklab' && metric === L2;
  return panels.flat && plain && cubeBits === 8;
}

export async function withBuiltPalette(
  job: Job,
  image: PackedImage,
  settings: Settings,
  indices: Uint8Array,
): Promise<Outcome> {
  const { colors, effort } = settings;
  const reserved = reservedEntries(job, image, settings);
  const exact = exactPalette(image, reserved, colors);
  if (exact) return keepUnchanged(image, exact, indices);

  const found = await study(job, image, settings.space);
  const { lattice, texture, panels } = found;
  const lossy = suitsLossy(found, settings);
  const steady = { ...panels, colours: [...panels.colours, ...reserved.keep] };
  const dither = lossy ? undefined : planDither(job, settings, texture, steady);
  const strength = lossy ? ARTWORK_STRETCH : (dither?.whereGrainy ?? 0);
  const first = await firstPalette(job, found, reserved, { colors, effort, strength });
  await job.checkpoint(0.4);

  const mapping = mappingOf(settings, lattice, dither);
  const keep = [...reserved.clear, ...reserved.keep];
  const mapper = (subject: PackedImage, labels: Uint8Array): Promise<Outcome> =>
    useEveryEntry(subject.pixels, labels, first, { wanted: colors, keep }, async (colours) => {
      const palette = inDisplayOrder(colours);
      return { palette, ...(await remap(job, subject, palette, mapping, labels, lossy ? 0.5 : 0.95)) };
    });
  return lossy ? mapArtwork(job, found, { mapper, effort }, indices) : mapper(image, indices);
}
