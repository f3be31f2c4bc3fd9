/** How like its original a clip's result is, as a mean over its time. */
import type { Size } from '../../../core/animation/change.js';
import { ColourTable } from '../../../core/animation/colour-table.js';
import type { Settings } from '../../../core/reduce/steps.js';
import type { Job } from '../../../core/runtime/job.js';
import { Judge } from '../../../core/score/judge.js';
import type { Shot } from './footage.js';
import * as stillnessLoops from '../../../core/animation/stillness.kernel.js';

export class Meter {
  private time = 0;
  private squaredError = 0;
  private shortfall = 0;

  constructor(
    private readonly size: Size,
    private readonly settings: Settings,
    private readonly scores: boolean,
  ) {}

  get psnr(): number {
    return (
      10 * Math.log10((255 * 255 * 3 * this.size.width * this.size.height * this.time) / this.squaredError)
    );
  }

  get score(): number | undefined {
    return this.scores ? 100 - this.shortfall / this.time : undefined;
  }

  /** The result is also what is seen while the frames that were too brief should have been. */
  async measure(job: Job, { pixels, original, span, missed }: Shot, result: Int32Array): Promise<void> {
    this.time += span;
    if (result === original && !missed) return;
    const seen = job.share(Int32Array, this.asSeen(result));
    const error = job.thread
      .loops(stillnessLoops)
      .errorBetween(job.share(Int32Array, pixels), seen, seen.length);
    this.squaredError += span * error;
    if (!this.scores) return;
    const own = { pixels: original, delay: span - (missed?.delay ?? 0) };
    for (const { pixels: wanted, delay } of missed ? [own, missed] : [own]) {
      if (error === 0 && wanted === pixels) continue;
      const { width, height } = this.size;
      const { score } = await job.borrowing(() =>
        new Judge(job, { width, height, pixels: job.share(Int32Array, wanted) }).judge({ pixels: seen }),
      );
      this.shortfall += delay * (100 - score);
    }
  }

  private asSeen(result: Int32Array): Int32Array {
    const { palette, inks } = this.settings;
    if (!inks) return result;
    const table = new ColourTable(palette);
    return result.map((colour) => inks[table.entryOf(colour)] ?? colour);
  }
}
