/** Gives a frame a palette of its own where that is worth its bytes. Only the pixels that are to be drawn have a say. */
import { toPoints } from '../colour/lattice.js';
import { alphaOf } from '../image.js';
import { pointLabeller } from '../label/lattice-points.js';
import { findPanels } from '../palette/panels.js';
import { paletteSites } from '../palette/sites.js';
import { BLOCK_BITS } from '../palette/texture.js';
import { CLEAR, type Settings } from '../reduce/steps.js';
import { exactPalette, firstPalette, type Study } from '../reduce/with-built-palette.js';
import type { Job } from '../runtime/job.js';
import { AXIS_WEIGHTS } from './plan-codes.js';
import * as pixelsLoops from './pixels.kernel.js';

export interface PaletteNeed {
  /** Of the frame, with every pixel that is not to be drawn made transparent. */
  readonly study: Study;
  /** How many are to be drawn. */
  readonly count: number;
  readonly life: Float32Array;
  readonly importance: Float32Array;
  readonly thrift: number;
  readonly strength: number;
}

const ENTRY_BITS = 24;
/** More entries also make the search's strings fit better, and may serve later frames. */
const GENEROSITY = 4;
const SAMPLES = 2048;
/** A new palette is built only if saving this share of the error would pay for it. */
const LIKELY_GAIN = 0.4;
/** And only if the error has grown so many times since one was last built, or so many frames have gone by. */
const STALE = 1.06;
const MOST_AGE = 8;
/** An error that all the pixels share is a tint, which no dither hides, and behind a moving thing it is a ghost. */
const TINT_WEIGHT = 16;
/** In lattice units: a palette that suits has a tint of less than this. */
const SLIGHT_TINT = 20;

/** Gives a function that estimates the weighted squared error of all the pixels from their nearest entries. */
function misfitMeter(
  job: Job,
  { study, count, importance }: PaletteNeed,
): (palette: readonly number[]) => number {
  const { image, lattice, texture } = study;
  const listed = job.allocate(Int32Array, 2 * SAMPLES);
  const { samplePlaces } = job.thread.loops(pixelsLoops);
  const places = listed.subarray(
    0,
    samplePlaces(image.pixels, image.pixels.length, Math.ceil(count / SAMPLES), listed.length, listed),
  );
  const points = job.allocate(Int16Array, 4 * places.length);
  toPoints(
    lattice,
    job.share(
      Int32Array,
      places.map((at) => image.pixels[at]),
    ),
    points,
    job.thread,
  );
  const weights = Float32Array.from(
    places,
    (at) =>
      importance[
        ((at / image.width) >> BLOCK_BITS) * texture.blocksAcross + ((at % image.width) >> BLOCK_BITS)
      ],
  );
  const weight = weights.reduce((sum, own) => sum + own, Number.MIN_VALUE);
  const [label, labels] = [pointLabeller(job), job.allocate(Uint8Array, places.length)];

  return (palette) => {
    const sites = job.allocate(Int16Array, 4 * palette.length);
    toPoints(lattice, job.share(Int32Array, palette), sites, job.thread);
    label(paletteSites(job, sites).forTranslucent, points, labels);
    let sum = 0;
    for (let axis = 0; axis < 4; axis++) {
      let [squares, total] = [0, 0];
      for (let at = 0; at < weights.length; at++) {
        const error = points[4 * at + axis] - sites[4 * labels[at] + axis];
        squares += weights[at] * error * error;
        total += weights[at] * error;
      }
      const tint = Math.max(0, Math.abs(total) / weight - SLIGHT_TINT);
      sum += (AXIS_WEIGHTS[axis] || 1) * (squares + TINT_WEIGHT * weight * tint * tint);
    }
    return (sum * count) / places.length;
  };
}

/** The size of table beyond which an entry costs more than it saves, if error falls as entries to the power −⅔. */
function entriesWorth(entries: number, misfit: number, thrift: number): number {
  const best = ((2 * misfit * entries ** (2 / 3)) / (3 * ENTRY_BITS * thrift)) ** 0.6;
  return 2 ** Math.max(2, Math.ceil(Math.log2(GENEROSITY * best)));
}

export class LocalPalettes {
  /** The first is the file's global one, which costs nothing to use again. */
  private first: readonly number[] | undefined;
  latest: readonly number[] | undefined;
  private misfitWhenBuilt = 0;
  private age = 0;

  /** `clear` is the transparent entry, if the palettes are to have one. */
  constructor(
    private readonly settings: Settings,
    private readonly clear: readonly number[],
  ) {}

  /** Takes note of a palette that was not chosen here. */
  adopt(palette: readonly number[]): readonly number[] {
    this.first ??= palette;
    return (this.latest = palette);
  }

  async choose(job: Job, need: PaletteNeed): Promise<readonly number[]> {
    const { first, latest } = this;
    if (need.count === 0) return this.adopt(latest ?? [CLEAR]);
    const misfitOf = misfitMeter(job, need);
    // A table of its own holds only the entries that the frame uses.
    const priceOf = (entries: number): number => ENTRY_BITS * Math.min(entries, need.count / 4) * need.thrift;
    const offer = (
      palette: readonly number[],
    ): { palette: readonly number[]; misfit: number; cost: number } => {
      const misfit = palette.some((colour) => colour !== CLEAR) ? misfitOf(palette) : Infinity;
      return { palette, misfit, cost: misfit + (palette === first ? 0 : priceOf(palette.length)) };
    };
    const offers = [...new Set([first, latest])].filter((palette) => palette !== undefined).map(offer);
    const [known] = offers.sort((a, b) => a.cost - b.cost);
    const mayPay = known && LIKELY_GAIN * known.misfit > (known.palette === first ? priceOf(256) : 0);
    const isStale =
      known && (++this.age > MOST_AGE || known.misfit > STALE * this.misfitWhenBuilt * need.count);
    if (known && !(mayPay && isStale)) return this.adopt(known.palette);

    let fresh = offer(await this.build(job, need, this.settings.colors));
    const worthwhile = Math.max(
      entriesWorth(fresh.palette.length, fresh.misfit, need.thrift),
      this.settings.keep.length + 2,
    );
    if (fresh.misfit > 0 && 2 * worthwhile <= fresh.palette.length)
      fresh = offer(await this.build(job, need, worthwhile));
    [this.misfitWhenBuilt, this.age] = [fresh.misfit / need.count, 0];
    return this.adopt(known && known.cost <= fresh.cost ? known.palette : fresh.palette);
  }

  private async build(job: Job, { study, life, strength }: PaletteNeed, colors: number): Promise<number[]> {
    const { effort, keep } = this.settings;
    const reserved = { keep: keep.filter((colour) => alphaOf(colour) > 0), clear: this.clear };
    const exact = exactPalette(study.image, reserved, colors);
    if (exact) return exact;
    const longest = life.reduce((most, value) => Math.max(most, value));
    const exposure = job.share(
      Float32Array,
      study.texture.exposure.map((value, block) => (value * life[block]) / longest),
    );
    const weighed = {
      ...study,
      texture: { ...study.texture, exposure },
      panels: findPanels(job, study.image),
    };
    return firstPalette(job, weighed, reserved, { colors, effort, strength });
  }
}
