import { batch, signal } from '@preact/signals';

/** No screen shows much more than a frame in this time, so quicker frames are passed over. */
const SHORTEST_WAIT_MILLISECONDS = 12;

/**
 * Says which frame of a film is to be shown. It owns its timer, rather than leaving that to a view's effect: those
 * run after the next paint, and until then the timer of one film would go on ticking in the next.
 */
export class Clock {
  /** How long each frame stays, in milliseconds. Empty while there is no film. */
  readonly delays = signal<readonly number[]>([]);
  readonly frame = signal(0);
  readonly playing = signal(false);
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly loops: boolean) {}

  get last(): number {
    return Math.max(0, this.delays.value.length - 1);
  }

  /** Goes to the start of a new film, and plays it unless the user has asked the system for less motion. */
  load(delays: readonly number[]): void {
    batch(() => {
      this.delays.value = delays;
      this.seek(0);
      if (!matchMedia('(prefers-reduced-motion)').matches) this.play();
    });
  }

  play(): void {
    this.pause();
    if (this.last === 0) return;
    if (!this.loops && this.frame.value === this.last) this.frame.value = 0;
    this.playing.value = true;
    this.advanceAt(performance.now() + this.delays.value[this.frame.value]);
  }

  pause(): void {
    clearTimeout(this.timer);
    this.playing.value = false;
  }

  toggle(): void {
    if (this.playing.value) this.pause();
    else this.play();
  }

  seek(frame: number): void {
    this.pause();
    this.frame.value = Math.max(0, Math.min(this.last, frame));
  }

  step(direction: 1 | -1): void {
    const [wanted, count] = [this.frame.value + direction, this.last + 1];
    this.seek(this.loops ? (wanted + count) % count : wanted);
  }

  /** A frame is due when the delays before it have passed, so a late timer does not slow the film. */
  private advanceAt(due: number): void {
    const advance = (): void => {
      const delays = this.delays.value;
      let frame = this.frame.value;
      do {
        frame = (frame + 1) % delays.length;
        if (!this.loops && frame === this.last) return this.seek(frame);
        due += delays[frame];
      } while (due <= performance.now());
      this.advanceAt(due);
      this.frame.value = frame;
    };
    this.timer = setTimeout(advance, Math.max(SHORTEST_WAIT_MILLISECONDS, due - performance.now()));
  }
}
