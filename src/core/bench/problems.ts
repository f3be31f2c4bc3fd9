/** Seeded problems for the benchmarks and the Compare workspace. */
import { cellCount } from '../label/grid.js';
import { seededRandom } from '../random.js';

/** Anywhere between the first and the last grid point. */
export function randomSites(size: readonly number[], count: number, seed: number = 1): Float64Array {
  const random = seededRandom(seed);
  return new Float64Array(count * size.length).map((_, at) => random() * (size[at % size.length] - 1));
}

/** In six round clouds of very different widths. */
export function clusteredSites(size: readonly number[], count: number, seed: number = 1): Float64Array {
  const random = seededRandom(seed);
  const clouds = [0.08, 0.05, 0.03, 0.02, 0.01, 0.002].map((width) => ({
    width,
    centre: size.map(() => 0.15 + 0.7 * random()),
  }));
  const bell = (): number => 2 * (random() + random() + random()) - 3;
  return new Float64Array(count * size.length).map((_, at) => {
    const { width, centre } = clouds[Math.floor(at / size.length) % clouds.length];
    const axis = at % size.length;
    return Math.min(1, Math.max(0, centre[axis] + width * bell())) * (size[axis] - 1);
  });
}

/** With exactly `count` sites, or every cell if there are not that many. */
export function randomMask(size: readonly number[], count: number, seed: number = 1): Uint8Array {
  const random = seededRandom(seed);
  const mask = new Uint8Array(cellCount(size));
  for (let cell = 0, left = count; cell < mask.length; cell++)
    left -= mask[cell] = Number(random() * (mask.length - cell) < left);
  return mask;
}
