/** The passes of jump flooding on the CPU: the twin of renderer/engine/gpu/flood-shader.ts. */
import type { Pass } from './plan.js';
import { CAPSULE, cellAlong, distanceToSite, type FloodScene } from './sites.js';

export class Flood {
  evaluations = 0;
  // The cell being decided: where it is, and its best site so far.
  private x = 0.5;
  private y = 0.5;
  private z = 0.5;
  private best = -1;
  private least = Infinity;

  /** With a `slice`, it floods that one z slice; otherwise the whole grid. */
  constructor(
    private readonly scene: FloodScene,
    private readonly seeds: Int32Array,
    private readonly slice: number | undefined,
  ) {}

  /** The sides of what is flooded, in blocks of `scale` cells. */
  sidesAt(scale: number): number[] {
    return this.scene.size.map((side, axis) =>
      axis === 2 && this.slice !== undefined ? 1 : Math.ceil(side / scale),
    );
  }

  /** Writes the rows from `first` to `end` of one pass. */
  run({ kind, step, scale }: Pass, source: Int32Array, target: Int32Array, first: number, end: number): void {
    const { scene, slice } = this;
    const [width, height, depth] = this.sidesAt(scale);
    const [halfWidth, halfHeight] = this.sidesAt(2);
    const centre = (axis: number, index: number): number =>
      (scene.size[axis] > 1 ? index * scale + (scale - 1) / 2 : 0) * scene.spacing[axis];
    for (let row = first; row < end; row++) {
      const y = row % height;
      const z = Math.floor(row / height);
      this.y = centre(1, y);
      this.z = slice === undefined ? centre(2, z) : slice * scene.spacing[2];
      for (let x = 0; x < width; x++) {
        this.x = centre(0, x);
        this.best = -1;
        this.least = Infinity;
        if (kind === 'shrink') this.offerBlock(x, y, z);
        else if (kind === 'expand')
          this.offerHousemates(source[(x >> 1) + halfWidth * ((y >> 1) + halfHeight * (z >> 1))]);
        else {
          for (let k = z < step ? z : z - step; k <= z + step && k < depth; k += step) {
            for (let j = y < step ? y : y - step; j <= y + step && j < height; j += step) {
              for (let i = x < step ? x : x - step; i <= x + step && i < width; i += step)
                this.offer(source[i + width * (j + height * k)]);
            }
          }
        }
        target[row * width + x] = this.best;
      }
    }
  }

  private offer(site: number): void {
    if (site < 0 || site === this.best) return;
    const distance = distanceToSite(this.scene, site, this.x, this.y, this.z, this.least);
    this.evaluations++;
    if (distance < this.least || (distance === this.least && site < this.best)) {
      this.least = distance;
      this.best = site;
    }
  }

  private offerBlock(x: number, y: number, z: number): void {
    const { size } = this.scene;
    const depth = this.slice === undefined ? size[2] : 1;
    for (let k = 2 * z; k < Math.min(depth, 2 * z + 2); k++) {
      for (let j = 2 * y; j < Math.min(size[1], 2 * y + 2); j++) {
        for (let i = 2 * x; i < Math.min(size[0], 2 * x + 2); i++)
          this.offer(this.seeds[i + size[0] * (j + size[1] * k)]);
      }
    }
  }

  private offerHousemates(site: number): void {
    if (site < 0) return;
    const { scene } = this;
    const at = CAPSULE * site;
    this.offer(site);
    const z = this.slice === undefined ? cellAlong(scene, 2, scene.capsules[at + 2]) : 0;
    this.offerBlock(
      cellAlong(scene, 0, scene.capsules[at]) >> 1,
      cellAlong(scene, 1, scene.capsules[at + 1]) >> 1,
      z >> 1,
    );
  }
}

/** Floods one slice on this thread. Yields the sites after each pass, with the pass; the array is reused. */
export function* floodSlice(
  flood: Flood,
  seeds: Int32Array,
  passes: readonly Pass[],
): Generator<[sites: Int32Array, pass: Pass]> {
  let [source, target] = [seeds.slice(), seeds.slice()];
  for (const pass of passes) {
    flood.run(pass, source, target, 0, flood.sidesAt(pass.scale)[1]);
    yield [target, pass];
    [source, target] = [target, source];
  }
}
