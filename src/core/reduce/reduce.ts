/** The first job: a true-colour image to a palette and an index for each pixel. */
import { shareLattice, type Lattice } from '../colour/lattice.js';
import { planDither } from './plan-dither.js';
import { VoronetteError } from '../errors.js';
import { alphaOf, checkImage, type Image, type IndexedImage, type PackedImage } from '../image.js';
import { buildPalette } from './build-palette.js';
import { distinctColours, indexExactly } from '../palette/distinct.js';
import { findPanels } from '../palette/panels.js';
import { measureTexture } from '../palette/texture.js';
import type { Job } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { resolveReduceOptions, type ReduceOptions, type ReduceSettings } from './options.js';
import { remap, type Mapping } from './remap.js';
import { useEveryEntry, type Outcome } from './spare-entries.js';
import * as textureLoops from '../palette/texture.kernel.js';

export interface ReduceResult extends IndexedImage {
  /** How many pixels have each entry. */
  readonly counts: Uint32Array;
  /** Peak signal-to-noise ratio in decibels; with alpha, over black and white backdrops. Infinity if unchanged. */
  readonly psnr: number;
  /** What the user should know about the result, each a line of text. */
  readonly warnings: readonly string[];
}

type Settings = ReduceSettings & { readonly frames: number };

const CLEAR = 0;

function hasClearPixel(job: Job, pixels: Int32Array): boolean {
  return job.thread.loops(textureLoops).hasClearPixel(pixels, pixels.length) === 1;
}

/** Translucent entries first, which keeps a PNG's list of alphas short; then from dark to light. */
function inDisplayOrder(colours: readonly number[]): number[] {
  const rank = (colour: number): number =>
    alphaOf(colour) * 4096 + 3 * (colour & 255) + 6 * ((colour >> 8) & 255) + ((colour >> 16) & 255);
  return colours.toSorted((a, b) => rank(a) - rank(b));
}

function keepUnchanged({ pixels }: PackedImage, palette: readonly number[], indices: Uint8Array): Outcome {
  indexExactly(pixels, palette, indices);
  const counts = new Uint32Array(palette.length);
  for (let at = 0; at < indices.length; at++) counts[indices[at]]++;
  return { palette, counts, squaredError: 0 };
}

function mappingOf(
  { metric, algorithm, cubeBits, frames }: Settings,
  lattice: Lattice,
  dither: Mapping['dither'],
): Mapping {
  return { lattice, metric, algorithm, cubeBits, frames, dither };
}

async function withBuiltPalette(
  job: Job,
  image: PackedImage,
  settings: Settings,
  indices: Uint8Array,
): Promise<Outcome> {
  const { colors: wanted } = settings;
  const keep = settings.keep.filter((colour) => alphaOf(colour) > 0);
  const reserved = keep.length < settings.keep.length || hasClearPixel(job, image.pixels) ? [CLEAR] : [];
  if (reserved.length + keep.length > wanted)
    throw new VoronetteError(
      'the kept colours leave no entry for its transparent pixels; allow one more colour',
    );
  const present = distinctColours(image.pixels, wanted);
  const needed =
    present &&
    new Set([...present, ...keep, ...(present.some((colour) => alphaOf(colour) === 0) ? [] : reserved)]);
  if (needed && needed.size <= wanted) return keepUnchanged(image, inDisplayOrder([...needed]), indices);

  const lattice = shareLattice(job, settings.space);
  const texture = await measureTexture(job, image, 0.1);
  const panels = findPanels(job, image);
  const dither = planDither(job, settings, texture, { ...panels, colours: [...panels.colours, ...keep] });
  const built = await buildPalette(job, image, {
    colours: settings.colors - reserved.length,
    effort: settings.effort,
    strength: dither?.whereGrainy ?? 0,
    lattice,
    texture: settings.space === 'oklab' ? texture : undefined,
    panels: panels.colours,
    keep,
  });
  await job.checkpoint(0.4);

  const mapping = mappingOf(settings, lattice, dither);
  const first = built.length > 0 ? built : [image.pixels.find((colour) => alphaOf(colour) > 0) ?? CLEAR];
  return useEveryEntry(
    image.pixels,
    indices,
    [...reserved, ...first],
    { wanted, keep: [...reserved, ...keep] },
    async (colours) => {
      const palette = inDisplayOrder(colours);
      return { palette, ...(await remap(job, image, palette, mapping, indices, 0.95)) };
    },
  );
}

async function withGivenPalette(
  job: Job,
  image: PackedImage,
  settings: Settings,
  palette: readonly number[],
  indices: Uint8Array,
): Promise<Outcome> {
  const isInPalette = (colour: number): boolean =>
    palette.some((entry) => entry === colour || alphaOf(entry) + alphaOf(colour) === 0);
  if (settings.cubeBits === 8 && distinctColours(image.pixels, palette.length)?.every(isInPalette)) {
    return keepUnchanged(image, palette, indices);
  }
  const dither = planDither(job, settings, await measureTexture(job, image, 0.1), findPanels(job, image));
  const mapping = mappingOf(settings, shareLattice(job, settings.space), dither);
  return { palette, ...(await remap(job, image, palette, mapping, indices, 0.95)) };
}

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

/** With `frames` above 1, the image is that many frames of an animation, one under another. */
export async function reduceImage(
  pool: Pool,
  source: Image,
  options: ReduceOptions = {},
  frames: number = 1,
): Promise<ReduceResult> {
  checkImage(source);
  const settings = { ...resolveReduceOptions(options), frames };
  const { width, height } = source;
  return pool.run(options, async (job: Job): Promise<ReduceResult> => {
    const bytes = job.share(Uint8Array, source.data);
    const image = { width, height, pixels: new Int32Array(bytes.buffer, bytes.byteOffset, width * height) };
    const indices = job.allocate(Uint8Array, width * height);
    const warnings: string[] = [];
    const { palette, counts, squaredError } = settings.palette
      ? await withGivenPalette(
          job,
          image,
          settings,
          withClearEntry(job, settings.palette, image.pixels, warnings),
          indices,
        )
      : await withBuiltPalette(job, image, settings, indices);
    if (settings.cubeBits < 8 && squaredError > 0) {
      warnings.push(
        `colours were looked up in a ${2 ** settings.cubeBits}³ cube, so the mapping is approximate`,
      );
    }
    return {
      width,
      height,
      palette: new Uint8Array(Int32Array.from(palette).buffer),
      indices: indices.slice(),
      counts,
      psnr: 10 * Math.log10((255 * 255 * 3 * indices.length) / squaredError),
      warnings,
    };
  });
}
