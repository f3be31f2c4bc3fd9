/** What one look through a clip finds, in memory that does not grow with its length. */
import type { Image } from '../image.js';
import { seededRandom } from '../random.js';
import type { Size } from './change.js';
import { ColourTable } from './colour-table.js';
import { HAS_CLEAR, HAS_SOFT } from './pixels.kernel.js';

const PATCH = 16;
const PATCHES = 1024;
/** A patch that has not changed since the frame before is this much less likely to be taken. */
const STILL_WEIGHT = 0.15;
const MOST_TALLIED = 4096;

interface Patch {
  readonly rank: number;
  readonly pixels: Int32Array;
}

export class Survey {
  frames = 0;
  /** In milliseconds. */
  time = 0;
  hasClearPixel = false;
  hasSoftPixel = false;
  /** For each colour, in how many frames a pixel changes to it. Undefined once there are too many to be of use. */
  uses: Map<number, number> | undefined = new Map();
  /** Those of the first frame, if they are few. */
  firstColours: readonly number[] = [];
  /** The best ranked so far: a weighted sample, after Efraimidis and Spirakis (2006). */
  private patches: Patch[] = [];
  private lowestRank = -Infinity;
  private previous: Int32Array | undefined;
  private readonly random = seededRandom(1);

  /** Unless it `samples`, it has no `sample()` to give. */
  constructor(
    private readonly size: Size,
    private readonly samples: boolean,
  ) {}

  /** All the clip's colours, the most used first, if they are no more than `most`. */
  colours(most: number): number[] | undefined {
    const { uses } = this;
    return uses && uses.size <= most
      ? [...uses].sort((a, b) => b[1] - a[1]).map(([colour]) => colour)
      : undefined;
  }

  /** `kinds` are those of its pixels. */
  add(pixels: Int32Array, span: number, kinds: number): void {
    this.frames++;
    this.time += span;
    this.hasClearPixel ||= (kinds & HAS_CLEAR) !== 0;
    this.hasSoftPixel ||= (kinds & HAS_SOFT) !== 0;
    this.tally(pixels);
    for (let top = 0; this.samples && top < this.size.height; top += PATCH)
      for (let left = 0; left < this.size.width; left += PATCH) this.offer(pixels, left, top);
    this.trim();
    this.previous = pixels;
  }

  /** A stand-in for the clip, to build one palette from: patches of it, one under another. */
  sample(): Image {
    const pixels = new Int32Array(
      PATCH * PATCH * Math.max(1, this.patches.length) + (this.hasClearPixel ? PATCH : 0),
    );
    this.patches.forEach((patch, at) => pixels.set(patch.pixels, at * PATCH * PATCH));
    return { width: PATCH, height: pixels.length / PATCH, data: new Uint8Array(pixels.buffer) };
  }

  private tally(pixels: Int32Array): void {
    const table = new ColourTable();
    if (!this.uses || this.uses.size > MOST_TALLIED || !table.gather(pixels, this.previous, 257))
      this.uses = undefined;
    else for (const colour of table.colours) this.uses.set(colour, (this.uses.get(colour) ?? 0) + 1);
    if (this.frames === 1) this.firstColours = [...(this.uses?.keys() ?? [])];
  }

  private offer(pixels: Int32Array, left: number, top: number): void {
    const { width, height } = this.size;
    const luck = Math.log(this.random());
    if (luck <= this.lowestRank) return;
    const patch = new Int32Array(PATCH * PATCH);
    let [changed, visible] = [false, false];
    for (let at = 0; at < patch.length; at++) {
      const from = ((top + Math.floor(at / PATCH)) % height) * width + ((left + (at % PATCH)) % width);
      patch[at] = pixels[from];
      changed ||= pixels[from] !== this.previous?.[from];
      visible ||= pixels[from] !== 0;
    }
    const rank = changed ? luck : luck / STILL_WEIGHT;
    if (visible && rank > this.lowestRank) this.patches.push({ rank, pixels: patch });
    if (this.patches.length >= 2 * PATCHES) this.trim();
  }

  private trim(): void {
    if (this.patches.length <= PATCHES) return;
    this.patches = this.patches.sort((a, b) => b.rank - a.rank).slice(0, PATCHES);
    this.lowestRank = this.patches[PATCHES - 1].rank;
  }
}
