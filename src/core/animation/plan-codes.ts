/** Maps the part of a frame that changes to a palette, as GIF's codes. Strips start afresh, so threads can share them. */
import { toPoints, type Lattice } from '../colour/lattice.js';
import { NEIGHBOURS } from '../lossy/literals.kernel.js';
import { BLOCK_BITS } from '../palette/texture.js';
import type { Job } from '../runtime/job.js';
import type { Task, Thread } from '../runtime/task.js';
import type { Rectangle } from './change.js';
import { CODES, NODE, RESET } from './dictionary.kernel.js';
import { PATHS, STEPS } from './search.kernel.js';
import { WISH } from './wishes.kernel.js';
import * as literalsLoops from '../lossy/literals.kernel.js';
import * as greedyLoops from './greedy.kernel.js';
import * as pixelsLoops from './pixels.kernel.js';
import * as searchLoops from './search.kernel.js';
import * as wishesLoops from './wishes.kernel.js';

/** All arrays are in the arena, and all but `importance` hold just the area. */
export interface CodeRequest {
  readonly area: Rectangle;
  /** The colours wanted; for a pixel that is held, the one that it has. */
  readonly pixels: Int32Array;
  readonly held: Uint8Array;
  readonly nearest: Uint8Array;
  /** What a transparent pixel would show, and the colour that this was drawn for. */
  readonly under: Int32Array;
  readonly drawnFor: Int32Array;
  readonly importance: Float32Array;
  readonly blocksAcross: number;
  readonly lattice: Lattice;
  /** Its entry 0, if it has one, is the transparent symbol. */
  readonly palette: readonly number[];
  /** The squared error, in lattice units at an importance of 1, that is worth one bit. */
  readonly thrift: number;
  /** Of the dither, from 0 to 1. */
  readonly strength: number;
  /** Whether to search widely, which takes several times as long. */
  readonly thorough: boolean;
}

const BITS_A_CODE = 11.5;
/** The weights of the lattice's axes, and the share of its error that each passes on. Fitted to SSIMULACRA 2. */
export const AXIS_WEIGHTS = [1, 0.4, 0.45, 0];
const DIFFUSION = [0.65, 0.84, 0.84, 0];
const MOST_ERROR = 300;
const GHOST_WEIGHT = 0.5;
const STEADY_WEIGHT = 2;
/** In codes: how much dearer than the best a string may be, and a first symbol; and what it takes to break one off. */
const [SLACK, FIRST_SLACK, BREAK] = [0.5, 0.3, 0.4];

/** In the order that the kernels name them. */
function settingsOf({ thrift, strength }: CodeRequest): number[] {
  return [
    ...AXIS_WEIGHTS.map((weight) => weight / (thrift * BITS_A_CODE)),
    ...DIFFUSION.map((share) => share * strength),
    ...[MOST_ERROR, GHOST_WEIGHT, STEADY_WEIGHT, SLACK, FIRST_SLACK, BREAK],
  ];
}

interface Scratch {
  points: Int16Array;
  drawnPoints: Int16Array;
  sites: Float32Array;
  tree: Int32Array;
  costs: Float64Array;
  errors: Float32Array;
  links: Int32Array;
  trail: Int32Array;
  floors: Float64Array;
  // Of a strip.
  wishes: Float32Array;
  kinds: Uint8Array;
  underPoints: Int16Array;
}

interface Input extends CodeRequest {
  /** The first row of each strip, and the end of the last. */
  cuts: number[];
  colours: Int32Array;
  neighbours: Int32Array;
  settings: Float32Array;
  scratch: Scratch[];
  symbols: Uint8Array;
  codes: Int16Array[];
  lengths: Int32Array;
}

export const planCodesTask: Task<Input> = {
  name: 'plan codes',
  prepare(input: Input, thread: Thread): (strip: number) => void {
    const { area, lattice, cuts, colours, settings } = input;
    const { points, drawnPoints, sites, tree, wishes, kinds, underPoints, ...beam } =
      input.scratch[thread.index];
    const { openFrame, openSymbols, openBeam, searchCodes } = thread.loops(searchLoops);
    const { makeFrameWishes } = thread.loops(wishesLoops);
    const { width } = area;
    const transparent = colours.indexOf(0);

    return (strip: number): void => {
      const [first, end] = [cuts[strip] * width, cuts[strip + 1] * width];
      toPoints(lattice, input.under.subarray(first, end), underPoints, thread);
      for (let at = first; at < end; at += width) {
        const pixels = input.pixels.subarray(at, at + width);
        toPoints(lattice, pixels, points, thread);
        toPoints(lattice, input.drawnFor.subarray(at, at + width), drawnPoints, thread);
        makeFrameWishes(
          pixels,
          input.under.subarray(at),
          input.held.subarray(at),
          input.nearest.subarray(at),
          points,
          drawnPoints,
          width,
          colours,
          transparent,
          input.importance.subarray(((area.top + at / width) >> BLOCK_BITS) * input.blocksAcross),
          area.left,
          settings,
          wishes.subarray(WISH * (at - first)),
          kinds.subarray(at - first),
        );
      }
      const [nearest, symbols] = [input.nearest, input.symbols].map((all) => all.subarray(first));
      openFrame(width, wishes, kinds, nearest, underPoints, symbols);
      openSymbols(sites, input.neighbours, transparent, settings, tree);
      openBeam(beam.costs, beam.errors, beam.links, beam.trail, beam.floors);
      input.lengths[strip] = input.thorough
        ? searchCodes(end - first, input.codes[strip])
        : thread
            .loops(greedyLoops)
            .followCodes(
              width,
              end - first,
              wishes,
              kinds,
              nearest,
              underPoints,
              sites,
              input.neighbours,
              transparent,
              settings,
              tree,
              symbols,
              input.codes[strip],
            );
    };
  },
};

/** A strip has about so many pixels that are not held, which fill a few dictionaries. */
const STRIP_PIXELS = 60_000;
const LONGEST_STRIP = 2e6;

function cutStrips(job: Job, { area: { width, height }, held }: CodeRequest): number[] {
  const sums = [0];
  const { countHeld } = job.thread.loops(pixelsLoops);
  for (let y = 0; y < height; y++) sums.push(sums[y] + width - countHeld(held.subarray(y * width), width));
  const share = sums[height] / Math.max(1, 2 * Math.round(sums[height] / STRIP_PIXELS / 2));
  const cuts = [0];
  for (let y = 1; y < height; y++) {
    const last = cuts[cuts.length - 1];
    const isFull = sums[y] - sums[last] >= share && sums[height] - sums[y] > share / 2;
    if (isFull || (y - last) * width >= LONGEST_STRIP) cuts.push(y);
  }
  return [...cuts, height];
}

/** Gives each pixel's symbol, in the arena, and the codes that spell them. */
export async function planCodes(
  job: Job,
  request: CodeRequest,
): Promise<{ symbols: Uint8Array; codes: Int16Array }> {
  const { area, palette, lattice } = request;
  const colours = job.share(Int32Array, palette);
  const points = job.allocate(Int16Array, 4 * palette.length);
  toPoints(lattice, colours, points, job.thread);
  const sites = job.share(Float32Array, points);
  const neighbours = job.allocate(Int32Array, NEIGHBOURS * palette.length);
  // Transparency weighs so much that no colour has that entry for a neighbour, if it can have another.
  const weights = job.share(Float32Array, AXIS_WEIGHTS.with(3, 1e3));
  const work = job.allocate(Float32Array, NEIGHBOURS + 1);
  job.thread.loops(literalsLoops).listNeighbours(sites, palette.length, weights, neighbours, work);

  const cuts = cutStrips(job, request);
  const sizes = cuts.slice(1).map((end, strip) => (end - cuts[strip]) * area.width);
  const longest = Math.max(...sizes);
  const scratch = job.perThread((): Scratch => ({
    points: job.allocate(Int16Array, 4 * area.width),
    drawnPoints: job.allocate(Int16Array, 4 * area.width),
    sites: job.share(Float32Array, sites),
    tree: job.allocate(Int32Array, NODE * CODES),
    costs: job.allocate(Float64Array, 3 * PATHS),
    errors: job.allocate(Float32Array, 4 * 3 * PATHS),
    links: job.allocate(Int32Array, 2 * 3 * PATHS),
    trail: job.allocate(Int32Array, 3 * STEPS),
    floors: job.allocate(Float64Array, 2 * STEPS),
    wishes: job.allocate(Float32Array, WISH * longest),
    kinds: job.allocate(Uint8Array, longest),
    underPoints: job.allocate(Int16Array, 4 * longest),
  }));
  const symbols = job.allocate(Uint8Array, request.pixels.length);
  const codes = sizes.map((size) => job.allocate(Int16Array, size + (size >> 8) + 1));
  const lengths = job.allocate(Int32Array, sizes.length);
  const settings = job.share(Float32Array, settingsOf(request));
  const input = { ...request, cuts, colours, neighbours, settings, scratch, symbols, codes, lengths };
  await job.run(planCodesTask, input, sizes.length);

  const joined = job
    .allocate(
      Int16Array,
      lengths.reduce((sum, length) => sum + length + 1, -1),
    )
    .fill(RESET);
  codes.reduce(
    (at, own, strip) => (joined.set(own.subarray(0, lengths[strip]), at), at + lengths[strip] + 1),
    0,
  );
  return { symbols, codes: joined };
}
