/** Seeded stand-ins for the boundaries of silhouettes: one closed curve, so a mask of U² cells has O(U) sites. */
import { seededRandom } from '../random.js';

/** The cells on the edge of a creature with a lumpy body and some limbs, which nearly fills a square. */
export function outlineMask(side: number, limbs: number, seed: number = 1): Uint8Array {
  const random = seededRandom(seed);
  const lumps = [2, 3, 4, 7].map((waves) => ({ waves, phase: 2 * Math.PI * random() }));
  const spikes = Array.from({ length: limbs }, (_, limb) => ({
    heading: (2 * Math.PI * (limb + 0.6 * random())) / limbs,
    length: 0.6 + 0.8 * random(),
  }));
  const radiusAt = (angle: number): number =>
    lumps.reduce((sum, { waves, phase }) => sum + (0.5 / waves) * Math.cos(waves * angle + phase), 1) +
    spikes.reduce(
      (sum, { heading, length }) => sum + length * Math.exp(90 * (Math.cos(angle - heading) - 1)),
      0,
    );

  // So close together that the curve skips no cell.
  const angles = Array.from({ length: 32 * side }, (_, step) => (2 * Math.PI * step) / (32 * side));
  const [xs, ys] = [Math.cos, Math.sin].map((part) => {
    const places = angles.map((angle) => radiusAt(angle) * part(angle));
    const [low, high] = [places.reduce((a, b) => Math.min(a, b)), places.reduce((a, b) => Math.max(a, b))];
    return places.map((place) => Math.round((0.05 + (0.9 * (place - low)) / (high - low)) * (side - 1)));
  });
  const mask = new Uint8Array(side * side);
  xs.forEach((x, step) => (mask[x + side * ys[step]] = 1));
  return mask;
}
