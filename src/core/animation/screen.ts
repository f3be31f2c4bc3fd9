/** What a viewer shows, and what the next frame may be drawn on. */
import { erase, type Rectangle, type Size } from './change.js';

/** What becomes of a frame's area before the next is drawn: it stays, is made transparent, or is as it was before. */
export type Disposal = 'leave' | 'clear' | 'restore';

/** The arrays that it gives and is given are never changed. */
export class Screen {
  shown: Int32Array;
  /** Of the last frame. */
  area: Rectangle | undefined;
  private beneath: Int32Array;

  constructor(readonly size: Size) {
    this.shown = this.beneath = new Int32Array(size.width * size.height);
  }

  after(disposal: Disposal): Int32Array {
    if (disposal === 'restore') return this.beneath;
    return disposal === 'clear' && this.area
      ? erase(this.shown.slice(), this.size.width, this.area)
      : this.shown;
  }

  show(pixels: Int32Array, beneath: Int32Array, area: Rectangle): void {
    [this.shown, this.beneath, this.area] = [pixels, beneath, area];
  }
}
