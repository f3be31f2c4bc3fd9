/** Writes only what changes from frame to frame, in any format: it picks each disposal, and joins what repeats. */
import { changeOf, union, type Change, type Rectangle } from '../../core/animation/change.js';
import type { Painted } from '../../core/animation/painter.js';
import type { Disposal, Screen } from '../../core/animation/screen.js';
import { canJoin, type Clock } from '../../core/animation/timeline.js';
import type { Job } from '../../core/runtime/job.js';
import type { StoredFrame } from './clip.js';
import type { Spool, SpooledFile } from './spool.js';

export interface Frame extends Painted {
  /** How the source drew it, which may or may not suit the screen as it is now. */
  readonly stored?: StoredFrame;
}

/** A frame as it might be drawn. */
export interface Draft extends Frame {
  readonly isFirst: boolean;
  /** Of the frame before, and what that leaves. */
  readonly disposal: Disposal;
  readonly under: Int32Array;
  readonly change: Change;
}

export interface Encoded {
  readonly area: Rectangle;
  readonly size: number;
  /** Called if it is chosen, before the next frame is encoded. */
  accept?(): void;
  /** Called once, in the order of the frames, on those that are written. */
  write(job: Job, disposal: Disposal, delay: number): Uint8Array;
}

export interface Codec {
  /** Those that are worth trying besides `leave`. */
  readonly disposals: readonly Disposal[];
  /** Undefined if the format cannot draw it so. */
  encode(job: Job, draft: Draft): Promise<Encoded | undefined>;
  /** What goes before and after the frames. */
  wrap(job: Job, frames: number, bytes: number): { head: Uint8Array; tail: Uint8Array };
}

/** A disposal is tried in earnest if it leaves no more than this many times the fewest pixels to draw. */
const PROMISING = 1.3;

const isWithin = (inner: Rectangle | undefined, outer: Rectangle | undefined): boolean =>
  union(inner, outer)?.width === outer?.width && union(inner, outer)?.height === outer?.height;

export class AnimationWriter {
  frames = 0;
  /** Its disposal and delay depend on what follows. */
  private pending: { encoded: Encoded; delay: number } | undefined;

  constructor(
    private readonly codec: Codec,
    private readonly clock: Clock,
    private readonly screen: Screen,
    private readonly body: Spool,
  ) {}

  /** The frame's area must take in `vanishing`. False if the format cannot hold the frame. */
  async add(job: Job, painted: Frame, delay: number, vanishing: Rectangle | undefined): Promise<boolean> {
    const { codec, screen, pending } = this;
    const [frame, ground] = [
      job.share(Int32Array, painted.pixels),
      job.allocate(Int32Array, painted.pixels.length),
    ];
    const draftFor = (disposal: Disposal): Draft => {
      const under = screen.after(disposal);
      ground.set(under);
      const change = changeOf(job, frame, ground, screen.size);
      const area = union(change.area, vanishing);
      return { ...painted, isFirst: !pending, disposal, under, change: { ...change, area } };
    };
    const left = draftFor('leave');
    if (
      pending &&
      left.change.count === 0 &&
      isWithin(vanishing, screen.area) &&
      canJoin(pending.delay, delay, this.clock)
    ) {
      pending.delay += delay;
      return true;
    }
    // Viewers disagree on what there is to restore before the first frame.
    const others = codec.disposals.filter((disposal) => this.frames > (disposal === 'restore' ? 1 : 0));
    // Pixels that were chosen for one disposal hardly ever suit another.
    const tried = painted.plan ? [painted.plan.disposal] : ['leave' as const, ...others];
    const drafts = tried.map((disposal) => (disposal === 'leave' ? left : draftFor(disposal)));

    let best: { draft: Draft; encoded: Encoded } | undefined;
    for (const draft of drafts.sort((a, b) => a.change.count - b.change.count)) {
      const isUsual = draft.disposal === 'leave';
      if (
        best &&
        !isUsual &&
        draft.change.count >= (best.draft.disposal === 'leave' ? 1 : PROMISING) * best.draft.change.count
      )
        continue;
      const encoded = await job.borrowing(() => codec.encode(job, draft));
      if (encoded && (!best || encoded.size < best.encoded.size)) best = { draft, encoded };
    }
    if (!best) return false;
    this.flush(job, best.draft.disposal);
    best.encoded.accept?.();
    screen.show(painted.pixels, best.draft.under, best.encoded.area);
    this.pending = { encoded: best.encoded, delay };
    this.frames++;
    return true;
  }

  finish(job: Job): SpooledFile {
    // Some viewers start the next play on what the last frame leaves.
    this.flush(job, this.codec.disposals.includes('clear') && this.frames > 1 ? 'clear' : 'leave');
    const { head, tail } = this.codec.wrap(job, this.frames, this.body.length);
    this.body.append(tail);
    return { head, body: this.body };
  }

  private flush(job: Job, disposal: Disposal): void {
    if (this.pending) this.body.append(this.pending.encoded.write(job, disposal, this.pending.delay));
  }
}
