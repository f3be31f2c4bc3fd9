import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import { messageOf } from '../core/errors.js';

export interface Controls {
  readonly signal: AbortSignal;
  readonly onProgress: (fraction: number) => void;
}

const running = new Set<Activity>();

/** One place in the window where work happens. A newer request cancels the one before it. */
export class Activity {
  /** Undefined while idle. */
  readonly progress = signal<number | undefined>(undefined);
  readonly error = signal<string | undefined>(undefined);
  /** Set if the user cancelled the last request, so that what is shown is out of date. Runs it again. */
  readonly resume = signal<(() => void) | undefined>(undefined);
  private controller: AbortController | undefined;
  private again: (() => void) | undefined;

  /** Never rejects: a failure goes to `error`. */
  async run(work: (controls: Controls) => Promise<void>): Promise<void> {
    this.reset();
    const controller = (this.controller = new AbortController());
    this.again = (): void => void this.run(work);
    this.progress.value = 0;
    running.add(this);
    try {
      await work({
        signal: controller.signal,
        onProgress: (fraction: number): void =>
          void (controller.signal.aborted || (this.progress.value = fraction)),
      });
    } catch (error) {
      if (!controller.signal.aborted) this.error.value = messageOf(error);
    }
    if (!controller.signal.aborted) this.stop();
  }

  /** Stops the work and forgets how the last went. */
  reset(): void {
    this.stop();
    this.error.value = this.resume.value = undefined;
  }

  cancel(): void {
    this.resume.value = this.again;
    this.stop();
  }

  private stop(): void {
    this.controller?.abort();
    this.progress.value = this.again = undefined;
    running.delete(this);
  }
}

/** A computed value that stays the same object for as long as it stays the same as JSON. */
export function steady<Value>(read: () => Value): ReadonlySignal<Value> {
  const text = computed(() => JSON.stringify(read()));
  return computed(() => {
    void text.value;
    return untracked(read);
  });
}

/** Runs `work` now and whenever what `read` gives changes as JSON, unless that is undefined. */
export function follow<Input>(
  activity: Activity,
  read: () => Input | undefined,
  work: (input: Input, controls: Controls) => Promise<void>,
): void {
  const wanted = steady(read);
  effect(() => {
    const input = wanted.value;
    untracked(() => {
      if (input !== undefined) void activity.run((controls) => work(input, controls));
      else activity.reset();
    });
  });
}

export function cancelEverything(): void {
  for (const activity of running) activity.cancel();
}
