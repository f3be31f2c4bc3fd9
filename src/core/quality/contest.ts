/** Measures drafts against a goal, and keeps the best. */
import type { PackedImage } from '../image.js';
import type { Job } from '../runtime/job.js';
import type { Rendition } from '../score/across.js';
import { Judge, type ErrorMap, type Verdict } from '../score/judge.js';
import type { Draft } from './drafter.js';
import { isBetter, type Goal, type Measures } from './goals.js';

/** What a search needs to know of the file that it is making. */
export interface Medium {
  /** What drafts are scored against, in the arena. */
  readonly original: PackedImage;
  /** A draft as it will be seen, in the arena, if that is not as it is: larger, or in other colours. */
  show?(draft: Draft): Draft;
  /** The draft as it will be stored: without unused entries, say. Its indices are its own. */
  tidy(draft: Draft): Draft;
  encode(draft: Draft, effort: number): Promise<Uint8Array<ArrayBuffer>>;
}

export function renditionOf(job: Job, medium: Medium, draft: Draft): Rendition {
  const { indices, palette } = medium.show?.(draft) ?? draft;
  return { indices, colours: job.share(Int32Array, palette) };
}

export interface Entrant extends Draft, Measures {
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export interface Trial {
  readonly miss: number;
  /** Where its errors lie, in memory that the caller is to give back. */
  locate(): Promise<ErrorMap[]>;
}

export class Contest {
  private readonly judge: Judge;
  /** The best so far. Until one meets the goal, it lacks the measure that the goal does not bound. */
  private leader: (Draft & Measures & { bytes?: Entrant['bytes'] }) | undefined;

  constructor(
    private readonly job: Job,
    readonly medium: Medium,
    readonly goal: Goal,
    private readonly effort: number,
  ) {
    this.judge = new Judge(job, medium.original);
  }

  get leadingSize(): number {
    return this.leader?.size ?? Infinity;
  }

  get isMet(): boolean {
    return this.leader !== undefined && this.goal.miss(this.leader[this.goal.bounds]) <= 0;
  }

  private verdictOn(draft: Draft): Promise<Verdict> {
    return this.job.borrowing(() => this.judge.judge(renditionOf(this.job, this.medium, draft)));
  }

  /** `draft` is in the arena. */
  async enter(draft: Draft): Promise<Trial> {
    const { goal, medium, effort } = this;
    let verdict = goal.bounds === 'score' ? await this.verdictOn(draft) : undefined;
    const stored = medium.tidy(draft);
    const bytes = verdict && goal.miss(verdict.score) > 0 ? undefined : await medium.encode(stored, effort);
    const size = bytes?.length ?? Infinity;
    const miss = goal.miss(verdict?.score ?? size);
    if (miss <= 0) verdict ??= await this.verdictOn(draft);
    const entrant = { ...stored, bytes, size, score: verdict?.score ?? -Infinity };
    if (isBetter(goal, entrant, this.leader)) this.leader = entrant;
    return {
      miss,
      locate: async () =>
        this.judge.locate(
          renditionOf(this.job, this.medium, draft),
          verdict ?? (await this.verdictOn(draft)),
        ),
    };
  }

  /** The best draft, which may miss the goal. One must have been entered. */
  async winner(): Promise<Entrant> {
    const { leader } = this;
    if (!leader) throw new Error('no draft was entered');
    const bytes = leader.bytes ?? (await this.medium.encode(leader, this.effort));
    return { ...leader, bytes, size: bytes.length };
  }
}
