/**
 * Dithering by mixing. Each colour is first brought within the palette's reach, and then written as shares of the
 * quietest four entries that make it. A pattern dither picks one of those by its threshold; diffusion may also take
 * their neighbours.
 */
import type { PackedImage } from '../../image.js';
import type { Job } from '../../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../runtime/task.js';
import { FULL_STRENGTH } from '../floyd-steinberg.js';
import { pathThrough } from '../hilbert.js';
import { rowOf, STRIP_ROWS } from '../strip.js';
import type { DitherName } from '../table.js';
import { thresholdTile, TILE } from '../thresholds.js';
import { WORK_LENGTH } from './least-norm.kernel.js';
import type { Mixer } from './mixer.js';
import { NODES_LENGTH } from './shares.kernel.js';
import * as diffuseLoops from './diffuse.kernel.js';
import * as dotsLoops from './dots.kernel.js';
import * as finishLoops from './finish.kernel.js';
import * as sharesLoops from './shares.kernel.js';

export interface MixPlan {
  readonly mixer: Mixer;
  readonly dither: Exclude<DitherName, 'none'>;
  /** From 0 to 1. */
  readonly strength: number;
  /** The colours that text and lines may stand on. */
  readonly grounds: readonly number[];
  /** The least rise in levels, within three pixels, that is an outline. */
  readonly edge: number;
  /** The entry for transparent pixels, or −1. */
  readonly clearEntry: number;
  /** Pixels that are not opaque have their indices already. */
  readonly opaqueOnly: boolean;
}

/** A strip first dithers so many of the rows above it, only to be handed their error, so that no seam shows. */
const RUN_UP = 16;

const directionOf = (y: number): number => (y % 2 === 0 ? 1 : -1);

/**
 * Sierra's small filter: half of the error goes ahead, and a quarter each below and behind and below. Less of it leaves
 * a tile of 4×4 pixels, so that each tile comes nearer its own tone.
 */
function sharesAt(x: number, y: number): number[] {
  const ahead = directionOf(y);
  const share = (across: number, down: number, weight: number): number =>
    (x + across) >> 2 === 0 && y + down < 4 ? weight : weight / 2;
  const shares = [share(ahead, 0, 2), share(-ahead, 1, 1), share(0, 1, 1), 0];
  return shares.map((weight) => weight / (shares[0] + shares[1] + shares[2]));
}

/** One thread's working memory. */
type Scratch = Record<'nodes' | 'shares' | 'aims' | 'errors', Float32Array> &
  Record<'view' | 'points' | 'work', Float64Array> &
  Record<'members' | 'found' | 'curve', Int32Array> &
  Record<'strengths' | 'chosen' | 'strip', Uint8Array>;

function allocateScratch(job: Job, { mixer, dither }: MixPlan, width: number): Scratch {
  const length = dither === 'hilbert' ? width * STRIP_ROWS : width;
  const alongCurve = dither === 'hilbert' ? length : 0;
  return {
    nodes: job.allocate(Float32Array, NODES_LENGTH).fill(0),
    view: job.share(Float64Array, mixer.view),
    points: job.allocate(Float64Array, 4 * (mixer.labels.length + 1)),
    members: job.allocate(Int32Array, 8),
    work: job.allocate(Float64Array, WORK_LENGTH),
    found: job.allocate(Int32Array, length),
    shares: job.allocate(Float32Array, 4 * length),
    aims: job.allocate(Float32Array, 4 * length),
    errors: job.allocate(Float32Array, 4 * (length + 2)),
    strengths: job.allocate(Uint8Array, length),
    chosen: job.allocate(Uint8Array, length),
    curve: job.allocate(Int32Array, alongCurve),
    strip: job.allocate(Uint8Array, alongCurve),
  };
}

interface Input extends Omit<MixPlan, 'grounds'> {
  image: PackedImage;
  indices: Uint8Array;
  grounds: Int32Array;
  filter: Float32Array;
  thresholds: Int16Array;
  scratch: Scratch[];
  rows: number;
}

export const mixTask: Task<Input> = {
  name: 'mix',
  prepare(input: Input, { loops, index }: Thread): (strip: number) => void {
    const { image, indices, mixer, dither, grounds, filter, thresholds, clearEntry, opaqueOnly, rows } =
      input;
    const { width, height, pixels } = image;
    const {
      labels,
      colours,
      cells,
      links,
      homes,
      places,
      solids,
      amounts,
      steps,
      entries,
      greyWithin,
      eye,
      candidates,
      tags,
      groups,
    } = mixer;
    const {
      nodes,
      view,
      points,
      members,
      work,
      found,
      shares,
      aims,
      errors,
      strengths,
      chosen,
      curve,
      strip,
    } = input.scratch[index];
    const strength = Math.round(FULL_STRENGTH * input.strength);
    const isWeakened = strength < FULL_STRENGTH || grounds.length > 0;
    loops(sharesLoops).openMixer(
      cells,
      links,
      homes,
      places,
      solids,
      amounts,
      entries,
      labels.length,
      greyWithin,
    );

    function loadStrengths(y: number, row: Uint8Array): void {
      row.fill(strength, 0, width);
      if (grounds.length > 0)
        loops(finishLoops).sharpenEdges(pixels, width, height, y, grounds, grounds.length, input.edge, row);
    }
    function share(line: Int32Array): void {
      loops(sharesLoops).findShares(
        line,
        line.length,
        steps,
        nodes,
        view,
        points,
        members,
        work,
        found,
        shares,
        aims,
      );
      if (isWeakened)
        loops(dotsLoops).weakenShares(
          line,
          line.length,
          strengths,
          colours,
          links,
          places,
          found,
          shares,
          aims,
        );
    }
    function diffuse(line: Int32Array, under: Int32Array, y: number): void {
      const own = filter.subarray(16 * (y & 3));
      loops(diffuseLoops).diffuseMix(
        line,
        under,
        amounts,
        line.length,
        directionOf(y),
        own,
        eye,
        candidates,
        tags,
        groups,
        places,
        labels.length,
        found,
        shares,
        aims,
        errors,
        chosen,
      );
    }
    const thresholdsAt = (y: number): Int16Array => thresholds.subarray(TILE * (y % TILE));
    function finish(y: number, row: Uint8Array): void {
      loops(finishLoops).finishRow(
        rowOf(pixels, width, y),
        width,
        y,
        row,
        labels,
        Number(opaqueOnly),
        clearEntry,
        rowOf(indices, width, y),
      );
    }

    function inRows(first: number, end: number): void {
      for (let y = dither === 'floyd' ? Math.max(0, first - RUN_UP) : first; y < end; y++) {
        loadStrengths(y, strengths);
        share(rowOf(pixels, width, y));
        if (dither === 'floyd')
          diffuse(rowOf(pixels, width, y), rowOf(pixels, width, Math.min(height - 1, y + 1)), y);
        else loops(dotsLoops).thresholdShares(width, thresholdsAt(y), links, found, shares, chosen);
        if (y >= first) finish(y, chosen);
      }
    }
    let path: Int32Array = new Int32Array(0);
    function alongCurve(first: number, end: number): void {
      if (path.length !== width * (end - first)) path = pathThrough(width, end - first);
      for (let y = first; y < end; y++) loadStrengths(y, rowOf(strip, width, y - first));
      for (let at = 0; at < path.length; at++) {
        curve[at] = pixels[first * width + path[at]];
        strengths[at] = strip[path[at]];
      }
      share(curve.subarray(0, path.length));
      diffuse(curve.subarray(0, path.length), curve, 0);
      for (let at = 0; at < path.length; at++) strip[path[at]] = chosen[at];
      for (let y = first; y < end; y++) finish(y, rowOf(strip, width, y - first));
    }
    return (chunk: number): void => {
      errors.fill(0);
      (dither === 'hilbert' ? alongCurve : inRows)(...chunkRange(chunk, rows, height));
    };
  },
};

/** Fills `indices`, which is in the arena. */
export async function mixDots(
  job: Job,
  image: PackedImage,
  plan: MixPlan,
  indices: Uint8Array,
  until: number,
): Promise<void> {
  const { dither } = plan;
  const rows = dither === 'floyd' ? 2 * STRIP_ROWS : STRIP_ROWS;
  const input = {
    ...plan,
    image,
    indices,
    rows,
    grounds: job.share(Int32Array, plan.grounds),
    filter: job.share(
      Float32Array,
      Array.from({ length: 16 }, (_, at) =>
        dither === 'hilbert' ? [1, 0, 0, 0] : sharesAt(at & 3, at >> 2),
      ).flat(),
    ),
    thresholds: job.share(Int16Array, thresholdTile(dither === 'blue-noise' ? dither : 'ordered')),
    scratch: job.perThread(() => allocateScratch(job, plan, image.width)),
  };
  await job.run(mixTask, input, Math.ceil(image.height / rows), { until });
}
