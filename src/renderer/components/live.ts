import { signal } from '@preact/signals';
import { Activity, type Controls } from '../activity.js';
import type { Shown } from '../engine/gpu/preview.js';

/** How long a control must rest before the exact picture is worked out. */
const REST_MILLISECONDS = 160;

/**
 * A picture that follows a moving control. While it moves there are previews, as fast as they come and never queued;
 * when it rests, the exact picture replaces them.
 */
export class LivePicture<Input> {
  readonly shown = signal<Shown | undefined>(undefined);
  readonly activity = new Activity();
  private waiting: { input: Input } | undefined;
  private previews = new AbortController();
  private previewing: Promise<void> | undefined;

  constructor(
    private readonly draw: (
      input: Input,
      preview: boolean,
      controls: Pick<Controls, 'signal'>,
    ) => Promise<Shown | undefined>,
  ) {}

  show(input: Input, moving: boolean): void {
    this.waiting = moving ? { input } : undefined;
    if (moving) this.previewing ??= this.preview();
    void this.activity.run(async (controls) => {
      if (moving) await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
      await this.previewing;
      this.shown.value = await this.draw(input, false, controls);
    });
  }

  /** Stops, and lets go of any preview that is still on its way. */
  stop(): void {
    this.waiting = undefined;
    this.activity.reset();
    this.previews.abort();
    this.previews = new AbortController();
  }

  private async preview(): Promise<void> {
    for (let next = this.waiting; next; next = this.waiting) {
      this.waiting = undefined;
      // If it fails, so will the exact picture, which reports it.
      this.shown.value =
        (await this.draw(next.input, true, { signal: this.previews.signal }).catch(() => undefined)) ??
        this.shown.value;
    }
    this.previewing = undefined;
  }
}
