/** A job in which a prepared picture is drafted. */
import type { PackedImage } from '../../../core/image.js';
import type { Medium } from '../../../core/quality/contest.js';
import {
  mayOwnPalette,
  startFromResult,
  startWithOwnPalette,
  type Start,
} from '../../../core/quality/start.js';
import { resolveReduceOptions } from '../../../core/reduce/options.js';
import type { ReduceResult } from '../../../core/reduce/reduce.js';
import type { Job } from '../../../core/runtime/job.js';
import { shareImage } from '../../../core/runtime/share-image.js';
import type { FileOptions } from '../options.js';
import type { Prepared } from '../prepare.js';
import type { Workshop } from '../workshop.js';
import { coloursOf, mediumOf, type Entries } from './medium.js';

export interface Subject {
  readonly workshop: Workshop;
  readonly prepared: Prepared;
  readonly options: FileOptions;
  /** The prepared subject as it is reduced with no goal. */
  plain(): Promise<ReduceResult>;
  /** Drafts are to follow that, whatever the options. */
  readonly follows?: boolean;
}

export interface Drafting {
  readonly job: Job;
  readonly start: Start;
  readonly medium: Medium;
  /** The prepared subject, in the arena. */
  readonly image: PackedImage;
  /** The plain result, if drafts keep its palette. */
  readonly fixed: ReduceResult | undefined;
}

export async function withDrafting<Value>(
  { workshop, prepared, options, plain, follows = false }: Subject,
  work: (drafting: Drafting) => Promise<Value>,
): Promise<Value> {
  const settings = resolveReduceOptions(options);
  const fixed = mayOwnPalette(settings) && !follows ? undefined : await plain();
  const entries: Entries = fixed && settings.palette ? { written: fixed.palette } : { kept: settings.keep };
  return workshop.pool.run({ threads: options.threads, signal: options.signal }, async (job: Job) => {
    const medium = mediumOf(job, workshop, prepared, options, entries);
    const image = prepared.blocks ? shareImage(job, prepared.subject) : medium.original;
    const start = fixed
      ? await startFromResult(
          job,
          image,
          settings,
          {
            palette: coloursOf(fixed.inks ?? fixed.palette),
            indices: job.share(Uint8Array, fixed.indices),
          },
          follows,
        )
      : await startWithOwnPalette(job, image, settings);
    return work({ job, start, medium, image, fixed });
  });
}
