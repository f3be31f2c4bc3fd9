/**
 * Progressive refinement after Painter and Sloan, "Antialiased ray tracing by adaptive progressive refinement" (1989).
 *
 * The picture is a k-d tree with one sample in each leaf. A leaf is refined by halving it and sampling the empty
 * half. Leaves are refined in order of their area times their disagreement with their neighbours, so that edges get
 * most of the samples, and no large area is left unseen.
 */
import { seededRandom } from '../random.js';
import { onRim } from './rim.js';

/** The share of all samples that is spread evenly before any disagreement counts. */
const EVEN_SHARE = 0.12;
/** Each round adds this share of the samples so far. */
const GROWTH = 0.15;
/** The disagreement that a leaf is credited with in any case. */
const DOUBT = 0.008;
/** A new sample lies within this share of its leaf's sides around the centre. */
const JITTER = 0.5;

/** Where a leaf looks for its neighbours, in its own sides from its centre. */
const PROBES = [-0.6, -0.25, 0.6, 0.25, -0.25, 0.6, 0.25, -0.6, -0.6, -0.6, 0.6, 0.6, -0.6, 0.6, 0.6, -0.6];

export class Refinement {
  count = 0;
  private readonly random = seededRandom(1);
  /** Each sample's leaf: its centre and its sides. */
  private readonly boxes: Float64Array;
  private readonly leafOf: Int32Array;
  /** An inner node has the first of its two children and a wall, negated if it is level. A leaf has ~sample. */
  private readonly children: Int32Array;
  private readonly walls: Float64Array;

  /** It writes new positions to `coords`, and reads the traced `values`. */
  constructor(
    private readonly size: readonly number[],
    private readonly coords: Float64Array,
    private readonly values: Float64Array,
  ) {
    const total = coords.length / 2;
    this.boxes = new Float64Array(4 * total);
    this.leafOf = new Int32Array(total);
    this.children = new Int32Array(2 * total);
    this.walls = new Float64Array(2 * total);
  }

  /** Places the next samples. They must be traced before it is called again. */
  addRound(): void {
    const total = this.leafOf.length;
    if (this.count === 0) {
      const [width, height] = this.size;
      this.plant(0, width / 2, height / 2, width, height);
      while (2 * this.count <= 1.4 * EVEN_SHARE * total)
        for (let sample = this.count - 1; sample >= 0; sample--) this.refine(sample);
      return;
    }
    const priorities = new Float32Array(this.count).map((_, sample) => this.priority(sample));
    let left = Math.min(total - this.count, Math.ceil(GROWTH * this.count));
    const threshold = priorities.toSorted()[priorities.length - left];
    for (const tied of [false, true]) {
      for (let sample = 0; sample < priorities.length && left > 0; sample++) {
        if (tied ? priorities[sample] !== threshold : priorities[sample] <= threshold) continue;
        this.refine(sample);
        left--;
      }
    }
  }

  private priority(sample: number): number {
    const { boxes, values } = this;
    const width = boxes[4 * sample + 2];
    const height = boxes[4 * sample + 3];
    let squares = 0;
    for (let probe = 0; probe < PROBES.length; probe += 2) {
      const other = this.sampleAt(
        boxes[4 * sample] + PROBES[probe] * width,
        boxes[4 * sample + 1] + PROBES[probe + 1] * height,
      );
      // A square root stands in for the way that light is seen.
      for (let k = 0; k < 3; k++)
        squares +=
          (Math.sqrt(Math.min(1, values[3 * sample + k])) - Math.sqrt(Math.min(1, values[3 * other + k]))) **
          2;
    }
    return width * height * (DOUBT + Math.sqrt(squares / PROBES.length));
  }

  private sampleAt(x: number, y: number): number {
    const { children, walls } = this;
    let node = 0;
    while (children[node] > 0)
      node = children[node] + Number(walls[node] > 0 ? x >= walls[node] : y >= -walls[node]);
    return ~children[node];
  }

  private refine(sample: number): void {
    const { boxes, coords, leafOf, children } = this;
    const box = 4 * sample;
    const axis = boxes[box + 2] >= boxes[box + 3] ? 0 : 1;
    const wall = boxes[box + axis];
    const side = Number(coords[2 * sample + axis] >= wall);
    const child = 2 * this.count - 1;
    children[leafOf[sample]] = child;
    this.walls[leafOf[sample]] = axis === 0 ? wall : -wall;

    boxes[box + 2 + axis] /= 2;
    const shift = (side - 0.5) * boxes[box + 2 + axis];
    boxes[box + axis] = wall - shift;
    this.plant(child + 1 - side, boxes[box], boxes[box + 1], boxes[box + 2], boxes[box + 3]);
    boxes[box + axis] = wall + shift;
    leafOf[sample] = child + side;
    children[child + side] = ~sample;
  }

  /** Along one axis. A leaf on the picture's rim has its sample there. */
  private placeIn(centre: number, length: number, side: number): number {
    const chance = this.random();
    if (centre > length && centre < side - length) return centre + JITTER * (chance - 0.5) * length;
    return onRim(side, centre > length, chance, length);
  }

  private plant(node: number, x: number, y: number, width: number, height: number): void {
    const sample = this.count++;
    this.boxes.set([x, y, width, height], 4 * sample);
    this.coords[2 * sample] = this.placeIn(x, width, this.size[0]);
    this.coords[2 * sample + 1] = this.placeIn(y, height, this.size[1]);
    this.leafOf[sample] = node;
    this.children[node] = ~sample;
  }
}
