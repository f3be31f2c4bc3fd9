/** Makes one picture's drafts, each at its own thrift, and keeps what they teach for the next. */
import { importanceOf, mapLossy, type Pull } from '../lossy/map-lossy.js';
import { L2 } from '../metric/metric.js';
import { FAST_ALGORITHM } from '../reduce/algorithms.js';
import { remap } from '../reduce/remap.js';
import { inDisplayOrder } from '../reduce/steps.js';
import type { Study } from '../reduce/with-built-palette.js';
import type { Job } from '../runtime/job.js';
import type { ErrorMap } from '../score/judge.js';
import { amendPalette } from './amend-palette.js';
import { reweigh } from './reweigh.js';

export interface Draft {
  readonly palette: readonly number[];
  /** In the arena, until the next draft. */
  readonly indices: Uint8Array;
}

export interface Manner {
  readonly effort: number;
  /** Of the dither, from 0 to 1. */
  readonly strength: number;
  /** The entries that must stay as they are. Absent if the whole palette must, and in its order. */
  readonly kept?: readonly number[];
}

/** What an entry must save to stay. Its own place in a file takes about 30 bits, and it makes the others dearer. */
const ENTRY_BITS = 80;
const NOTABLY_FEWER = 0.93;
const REGRETTED = 0.4;
/** Drafts are most of a huge picture's time, so they look less far for copies. */
const HUGE_PIXELS = 8e6;
const EFFORT_SPARED = 4;

export class Drafter {
  private readonly nearest: Uint8Array;
  private readonly indices: Uint8Array;
  private readonly importance: Float32Array;
  private readonly prunings: { palette: readonly number[]; thrift: number }[] = [];
  private entryBits = ENTRY_BITS;
  /** Of the last draft. */
  private thrift = 0;
  private pulls: (Pull | undefined)[] = [];
  /** Undefined while `nearest` is not that of the palette. */
  private knownMisfit: number | undefined;

  constructor(
    private readonly job: Job,
    readonly study: Study,
    public palette: readonly number[],
    readonly manner: Manner,
  ) {
    this.nearest = job.allocate(Uint8Array, study.image.pixels.length);
    this.indices = job.allocate(Uint8Array, study.image.pixels.length);
    this.importance = importanceOf(job, study.texture);
  }

  /** The mean squared error of the nearest entries, in sRGB levels. */
  async misfit(): Promise<number> {
    const { job, study, palette, nearest } = this;
    const { image, lattice } = study;
    const mapping = {
      lattice,
      metric: L2,
      algorithm: FAST_ALGORITHM,
      cubeBits: 8,
      dither: undefined,
    };
    return (this.knownMisfit ??= await job.borrowing(
      async () => (await remap(job, image, palette, mapping, nearest, 0)).squaredError / nearest.length,
    ));
  }

  async draft(thrift: number): Promise<Draft> {
    const misfit = await this.misfit();
    const { job, palette, nearest, indices, importance } = this;
    const [{ image, lattice }, { strength, effort }] = [this.study, this.manner];
    const searching = image.pixels.length > HUGE_PIXELS ? Math.max(1, effort - EFFORT_SPARED) : effort;
    const request = { lattice, palette, nearest, importance, thrift, misfit, strength, effort: searching };
    this.pulls = await job.borrowing(() => mapLossy(job, image, request, indices));
    this.thrift = thrift;
    return { palette, indices };
  }

  /** Learns from the last draft, and from where its errors lay if that is known. */
  learn(maps: readonly ErrorMap[] | undefined, mayPrune: boolean): void {
    const { kept } = this.manner;
    if (maps) reweigh(this.importance, this.study.image, maps);
    if (!kept) return;
    const palette = amendPalette(this.palette, this.pulls, kept, mayPrune ? this.entryBits : 0);
    if (palette.length < NOTABLY_FEWER * this.palette.length)
      this.prunings.push({ palette: this.palette, thrift: this.thrift });
    this.palette = inDisplayOrder(palette);
    this.knownMisfit = undefined;
  }

  /**
   * If drafts have come to need a thrift so far below that at which entries were dropped, those were needed after
   * all. They come back, and fewer go next time. Returns the thrift of that time.
   */
  regret(needed: number): number | undefined {
    const last = this.prunings.at(-1);
    if (!last || needed > REGRETTED * last.thrift) return undefined;
    this.prunings.pop();
    [this.palette, this.knownMisfit] = [last.palette, undefined];
    this.entryBits /= 2;
    return last.thrift;
  }
}
