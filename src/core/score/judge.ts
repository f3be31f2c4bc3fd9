/**
 * SSIMULACRA 2: how good a picture looks beside its original, from 100 for the same down through 90 (no difference
 * to be seen) and 70 (hard to notice) to 30 (poor) and below. It weighs three kinds of error in three channels at
 * six scales. With transparency it is the lower of the scores over black and over white.
 */
import { refuse } from '../check.js';
import { checkImage, type Image, type PackedImage } from '../image.js';
import type { Job, JobOptions } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { shareImage } from '../runtime/share-image.js';
import { allocateAcross, scoreAcrossTask, type AcrossScratch, type Rendition } from './across.js';
import { blurConstants, linearLevels, scoreOf } from './constants.js';
import { allocateDown, allSpans, scoreDownTask, type Blame, type DownScratch } from './down.js';
import { allocatePlanes, scalesOf, STRIP_ROWS, strideOf, TERMS, type Plane } from './planes.js';

/** A picture of up to this many pixels is one band, and what was worked out for its original is used again. */
const WHOLE_PIXELS = 1_200_000;
const BAND_PIXELS = 300_000;

export interface Verdict {
  readonly score: number;
  /** The level of the grey over which it scored the lower. */
  readonly backdrop: number;
  /** For each plane, the three means and the three 4-norms. */
  readonly norms: readonly (readonly number[])[];
}

/** One channel's errors at one scale. The means of all such maps add up to the error from which the score comes. */
export interface ErrorMap {
  readonly scale: number;
  readonly channel: number;
  readonly width: number;
  readonly map: Float32Array;
}

function normsOf({ sums, width, height }: Plane): number[] {
  const means = new Array<number>(TERMS).fill(0);
  sums.forEach((sum, at) => (means[at % TERMS] += sum / (width * height)));
  return means.map((mean, term) => (term < 3 ? mean : Math.sqrt(Math.sqrt(mean))));
}

function isOpaque(colours: Int32Array): boolean {
  let common = -1;
  for (let at = 0; at < colours.length; at++) common &= colours[at];
  return common >>> 24 === 255;
}

/** Scores any number of results against one original, within a job. It takes all its memory when it is made. */
export class Judge {
  private readonly bandRows: number;
  private readonly opaque: boolean;
  /** Over black, and over white. They are the same planes unless both are worth keeping. */
  private readonly planes: Plane[][];
  /** The backdrop for which planes hold the whole original. */
  private readonly held = new Map<Plane[], number>();
  private readonly tables: { linear: Float32Array; ones: Float32Array; constants: Float64Array };
  private readonly across: AcrossScratch[];
  private readonly down: DownScratch[];

  constructor(
    private readonly job: Job,
    private readonly original: PackedImage,
  ) {
    const [{ width, height }] = scalesOf(original);
    const whole = width * height <= WHOLE_PIXELS;
    this.bandRows = STRIP_ROWS * Math.max(4, Math.ceil((whole ? height : BAND_PIXELS / width) / STRIP_ROWS));
    this.opaque = isOpaque(original.pixels);
    const planes = allocatePlanes(job, original, this.bandRows);
    this.planes = [planes, whole && !this.opaque ? allocatePlanes(job, original, this.bandRows) : planes];
    this.tables = {
      linear: job.share(Float32Array, linearLevels()),
      ones: job.allocate(Float32Array, strideOf(width)).fill(1),
      constants: job.share(Float64Array, blurConstants()),
    };
    this.across = job.perThread(() => allocateAcross(job, original));
    this.down = job.perThread(() => allocateDown(job));
  }

  async judge(result: Rendition): Promise<Verdict> {
    const overBlack = await this.judgeOver(0, result);
    if (this.opaque && isOpaque('pixels' in result ? result.pixels : result.colours)) return overBlack;
    const overWhite = await this.judgeOver(255, result);
    return overWhite.score < overBlack.score ? overWhite : overBlack;
  }

  /** Where the errors lie that gave a result its verdict. The maps are allocated from the job. */
  async locate(result: Rendition, { backdrop, norms }: Verdict): Promise<ErrorMap[]> {
    const [planes] = this.planes;
    const blames = planes.map(({ weights, width, height }, at): Blame => ({
      // A 4-norm is the mean of the fourth powers, divided by its own cube.
      gains: weights.map((weight, term) => (term < 3 ? weight : weight / (norms[at][term] + 1e-8) ** 3)),
      map: this.job.allocate(Float32Array, width * height),
    }));
    await this.judgeOver(backdrop, result, blames);
    return planes.map(({ scale, channel, width }, at) => ({ scale, channel, width, map: blames[at].map }));
  }

  private async judgeOver(backdrop: number, result: Rendition, blames?: Blame[]): Promise<Verdict> {
    const { job, original, bandRows, tables } = this;
    const planes = this.planes[backdrop === 0 ? 0 : 1];
    const [{ height }] = scalesOf(original);
    const known = this.held.get(planes) === backdrop;
    for (let firstRow = 0; firstRow < height; firstRow += bandRows) {
      const rows = Math.min(bandRows, height - firstRow);
      const endRow = firstRow + rows === height ? Infinity : firstRow + rows;
      await job.run(
        scoreAcrossTask,
        { ...tables, original, result, backdrop, known, firstRow, planes, scratch: this.across },
        Math.ceil(rows / STRIP_ROWS),
      );
      await job.run(
        scoreDownTask,
        { firstRow, endRow, planes, blames, constants: tables.constants, scratch: this.down },
        allSpans(planes).length,
      );
    }
    if (height <= bandRows) this.held.set(planes, backdrop);
    const norms = planes.map(normsOf);
    const terms = planes.flatMap(({ weights }, at) =>
      weights.map((weight, term) => weight * norms[at][term]),
    );
    return { score: scoreOf(terms.reduce((sum, term) => sum + term)), backdrop, norms };
  }
}

export function checkPair(original: Image, result: Image): void {
  [original, result].forEach(checkImage);
  const [wanted, got] = [original, result].map(({ width, height }) => `${width}×${height}`);
  if (got !== wanted) refuse("the result's size", `the original's, ${wanted}`, got);
}

export async function scoreImage(
  pool: Pool,
  original: Image,
  result: Image,
  options: JobOptions = {},
): Promise<number> {
  checkPair(original, result);
  return pool.run(options, async (job: Job): Promise<number> => {
    const judge = new Judge(job, shareImage(job, original));
    return (await judge.judge(shareImage(job, result))).score;
  });
}
