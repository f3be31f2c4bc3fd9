/**
 * Gives every pixel an entry for its error and its cost in a PNG together, in strips that threads can take in any
 * order. It plans with deflate's steps and prices, but writes only indices: the real encoder finds the copies again.
 */
import { END_OF_BLOCK, SYMBOLS } from '../coding/alphabet.kernel.js';
import { BIT, PRICES_LENGTH } from '../coding/prices.kernel.js';
import { toPoints, type Lattice } from '../colour/lattice.js';
import type { PackedImage } from '../image.js';
import { BLOCK_BITS, type Texture } from '../palette/texture.js';
import type { Job } from '../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import { NEIGHBOURS, TABLE_LENGTH } from './literals.kernel.js';
import { HISTORY_LENGTH, NOWHERE } from './offers.kernel.js';
import { FACTS, MOST_OFFERS, NODES } from './path.kernel.js';
import { DIFFUSION, PULL, WISH } from './row.kernel.js';
import * as pricesLoops from '../coding/prices.kernel.js';
import * as literalsLoops from './literals.kernel.js';
import * as pathLoops from './path.kernel.js';
import * as rowLoops from './row.kernel.js';

export interface LossyMapping {
  readonly lattice: Lattice;
  readonly palette: readonly number[];
  /** The colours of flat areas that take no dither, even if the palette lacks them. */
  readonly panels?: readonly number[];
  /** Each pixel's nearest entry, in the arena. */
  readonly nearest: Uint8Array;
  /** What an error counts for in each block of the texture, in the arena. */
  readonly importance: Float32Array;
  /** The squared error, in lattice units at an importance of 1, that is worth one bit. */
  readonly thrift: number;
  /** The mean squared error of the nearest entries, in sRGB levels. */
  readonly misfit: number;
  /** Of the dither: 1 for the usual. */
  readonly strength: number;
  readonly effort: number;
}

/** The weights of the lattice's axes of colour. Those of lightness and transparency are 1. */
const RED_GREEN = 0.85;
const YELLOW_BLUE = 0.5;
/** An error in a flat area counts so many times. */
const STEADY_WEIGHT = 2;

/**
 * The share of an error that is diffused rises with the logarithm of how large the errors are, and falls again at a
 * thrift where the dither would be made of long dashes.
 */
const LEAST_DIFFUSION = 0.35;
const MOST_DIFFUSION = 0.9;
const DIFFUSION_SLOPE = 0.085;
const DASHING_THRIFT = 200;
const STREAKING_THRIFT = 30_000;

/** Floyd and Steinberg pass 7/16 along the row. More makes an error that lasts, which is a streak, cost more. */
const ALONG_THE_ROW = 0.6;

function settingsOf({ thrift, misfit, strength }: LossyMapping): number[] {
  const coarseness = Math.min(thrift, DASHING_THRIFT) + 8 * misfit;
  const wanted = Math.min(MOST_DIFFUSION, LEAST_DIFFUSION + DIFFUSION_SLOPE * Math.log(1 + coarseness / 5));
  const diffusion = Math.min(MOST_DIFFUSION, strength * wanted) / (1 + Math.sqrt(thrift / STREAKING_THRIFT));
  return [
    ...[1, RED_GREEN, YELLOW_BLUE, 1].map((weight) => (BIT * weight) / thrift),
    ...new Array<number>(4).fill(diffusion),
    Math.max(200, 8 * Math.sqrt(thrift + 8 * misfit)),
    STEADY_WEIGHT,
    ALONG_THE_ROW,
  ];
}

/** How much an error shows in each block: it is hidden by contrast, but never wholly. */
const LEAST_EXPOSURE = 0.15;

export function importanceOf(job: Job, { exposure }: Texture): Float32Array {
  const importance = job.allocate(Float32Array, exposure.length);
  for (let block = 0; block < exposure.length; block++) {
    const root = Math.sqrt(exposure[block] + LEAST_EXPOSURE);
    importance[block] = root * Math.sqrt(root);
  }
  return importance;
}

/** No copy reaches into the strip above, so each strip costs a few bytes. */
const STRIP_PIXELS = 200_000;
/** Prices are worked out again after so many steps, from counts that fade by a sixteenth each time. */
const STEPS_AT_A_PRICE = 1000;

/** At the least effort: how many copies are kept under way, and how many places of a hash chain are tried. */
const BEAM = 3;
const DEPTH = 1;

interface Scratch {
  points: Int16Array;
  wishes: Float32Array;
  steady: Uint8Array;
  passed: Float32Array;
  distances: Int32Array;
  costs: Float64Array;
  errors: Float32Array;
  facts: Int32Array;
  offers: Int32Array;
  work: Float32Array;
  history: Int32Array;
  counts: Int32Array;
  prices: Int32Array;
  tables: Float32Array;
}

interface Input extends Omit<LossyMapping, 'palette' | 'panels'> {
  panels: Int32Array;
  image: PackedImage;
  stripRows: number;
  colours: Int32Array;
  sites: Float32Array;
  neighbours: Int32Array;
  settings: Float32Array;
  scratch: Scratch[];
  indices: Uint8Array;
  pulls: Float32Array[];
}

function allocateScratch(job: Job, width: number): Scratch {
  const paths = NODES + width + 1;
  return {
    points: job.allocate(Int16Array, 4 * width),
    wishes: job.allocate(Float32Array, WISH * width),
    steady: job.allocate(Uint8Array, width),
    passed: job.allocate(Float32Array, 4 * (width + 1)),
    distances: job.allocate(Int32Array, width),
    costs: job.allocate(Float64Array, paths),
    errors: job.allocate(Float32Array, 4 * paths),
    facts: job.allocate(Int32Array, FACTS * paths),
    offers: job.allocate(Int32Array, MOST_OFFERS),
    work: job.allocate(Float32Array, 8),
    history: job.allocate(Int32Array, HISTORY_LENGTH),
    counts: job.allocate(Int32Array, SYMBOLS),
    prices: job.allocate(Int32Array, PRICES_LENGTH),
    tables: job.allocate(Float32Array, 256 * TABLE_LENGTH),
  };
}

export const lossyTask: Task<Input> = {
  name: 'lossy',
  prepare(input: Input, thread: Thread): (strip: number) => void {
    const { image, lattice, colours, sites, neighbours, settings, effort } = input;
    const { points, wishes, steady, passed, distances, history, counts, prices, tables, ...paths } =
      input.scratch[thread.index];
    const { width, height } = image;
    const { makeWishes, passErrors } = thread.loops(rowLoops);
    const { openStrip, openPalette, openPaths, chooseRow } = thread.loops(pathLoops);
    const blocksAcross = Math.ceil(width / (1 << BLOCK_BITS));

    function reprice(): number {
      thread.loops(pricesLoops).priceSymbols(counts, prices);
      thread.loops(literalsLoops).fillTables(sites, colours.length, neighbours, prices, tables);
      for (let symbol = 0; symbol < SYMBOLS; symbol++) counts[symbol] -= counts[symbol] >> 4;
      return steps();
    }
    const steps = (): number => counts.reduce((sum, count) => sum + count);
    const [beam, depth] = [BEAM + (effort >> 1), DEPTH + (effort >> 1)];

    return (strip: number): void => {
      const [first, end] = chunkRange(strip, input.stripRows, height);
      const pixels = image.pixels.subarray(first * width);
      const [nearest, indices] = [input.nearest, input.indices].map((all) => all.subarray(first * width));
      openStrip(width, pixels, nearest, indices, history.fill(NOWHERE));
      openPalette(sites, neighbours, tables, prices);
      openPaths(paths.costs, paths.errors, paths.facts, paths.offers, paths.work);
      for (const array of [passed, distances, counts, input.pulls[strip]]) array.fill(0);
      counts.fill(4, 0, colours.length).fill(24, END_OF_BLOCK + 1);
      for (let y = 0, priced = reprice(); y < end - first; y++) {
        const at = y * width;
        const importance = input.importance.subarray(((first + y) >> BLOCK_BITS) * blocksAcross);
        const row = pixels.subarray(at, at + width);
        toPoints(lattice, row, points, thread);
        makeWishes(
          row,
          points,
          nearest.subarray(at),
          width,
          colours,
          input.panels,
          input.panels.length,
          importance,
          settings,
          passed,
          wishes,
          steady,
        );
        chooseRow(y, wishes, steady, beam, depth, counts, distances);
        passErrors(indices.subarray(at), width, sites, wishes, steady, settings, passed, input.pulls[strip]);
        if (steps() >= priced + STEPS_AT_A_PRICE) priced = reprice();
      }
    };
  },
};

/** How an entry's pixels would have it move. */
export interface Pull {
  /** Its point on the lattice. */
  readonly site: readonly number[];
  /** The mean of their errors, less what was diffused to them. */
  readonly offset: readonly number[];
  /** The bits that it would be worth to save them all a squared lattice unit of error. */
  readonly weight: number;
  /** The share of them, by weight, that lie in flat areas of just its colour. */
  readonly steady: number;
}

/** Fills `indices`, which is in the arena. An entry that no pixel took has no pull. */
export async function mapLossy(
  job: Job,
  image: PackedImage,
  request: LossyMapping,
  indices: Uint8Array,
): Promise<(Pull | undefined)[]> {
  const { palette, ...mapping } = request;
  const colours = job.share(Int32Array, palette);
  const points = job.allocate(Int16Array, 4 * palette.length);
  toPoints(mapping.lattice, colours, points, job.thread);
  const sites = job.share(Float32Array, points);
  const settings = job.share(Float32Array, settingsOf(request));
  const neighbours = job.allocate(Int32Array, NEIGHBOURS * palette.length);
  job.thread
    .loops(literalsLoops)
    .listNeighbours(sites, palette.length, settings, neighbours, job.allocate(Float32Array, NEIGHBOURS + 1));

  const strips = Math.min(image.height, 2 * Math.ceil(image.pixels.length / STRIP_PIXELS / 2));
  const stripRows =
    image.pixels.length < STRIP_PIXELS / 2 ? image.height : Math.max(64, Math.ceil(image.height / strips));
  const pulls = Array.from({ length: Math.ceil(image.height / stripRows) }, () =>
    job.allocate(Float32Array, PULL * palette.length),
  );
  const scratch = job.perThread(() => allocateScratch(job, image.width));
  const input = {
    ...mapping,
    image,
    stripRows,
    panels: job.share(Int32Array, request.panels ?? []).sort(),
    colours,
    sites,
    neighbours,
    settings,
    scratch,
    indices,
    pulls,
  };
  await job.run(lossyTask, input, pulls.length);

  return palette.map((_, entry) => {
    const sumOf = (part: number): number => pulls.reduce((sum, strip) => sum + strip[PULL * entry + part], 0);
    const weight = sumOf(4);
    if (weight === 0) return undefined;
    const site = [...points.subarray(4 * entry, 4 * entry + 4)];
    const offset = site.map((_, axis) => (sumOf(axis) / weight) * (1 - settings[DIFFUSION + axis]));
    return { site, offset, weight: weight / BIT, steady: sumOf(5) / weight };
  });
}
