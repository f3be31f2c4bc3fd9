/**
 * Scales a picture in linear light, with each colour weighted by its alpha, by the Catmull–Rom cubic: across, then down.
 *
 * In linear light a sharp filter's undershoot is a black rim round all that is bright. So no value may leave the
 * range of the samples under the filter's central lobe, which also keeps flat colours flat right up to their edges.
 */
import type { Image } from '../../image.js';
import type { Size } from './layout.js';
import { LIGHT_OF_LEVEL, LIGHT_STEPS, levelTable } from './light.js';

/** The samples that make one of the result, along one axis. */
interface Taps {
  readonly first: number;
  readonly weights: Float64Array;
}

function catmullRom(distance: number): number {
  if (distance < 1) return (1.5 * distance - 2.5) * distance * distance + 1;
  return distance < 2 ? ((2.5 - 0.5 * distance) * distance - 4) * distance + 2 : 0;
}

/** For `count` places from `offset` on, along a side of `from` samples that becomes one of `to`. */
function tapsAlong(from: number, to: number, offset: number, count: number): Taps[] {
  const reach = Math.max(1, from / to);
  return Array.from({ length: count }, (_, place): Taps => {
    const centre = ((offset + place + 0.5) * from) / to - 0.5;
    const first = Math.max(0, Math.floor(centre - 2 * reach) + 1);
    const end = Math.min(from, Math.ceil(centre + 2 * reach));
    const weights = new Float64Array(end - first).map((_, tap) =>
      catmullRom(Math.abs(first + tap - centre) / reach),
    );
    const sum = weights.reduce((total, weight) => total + weight);
    return { first, weights: weights.map((weight) => weight / sum) };
  });
}

function lightRow({ data, width }: Image, y: number, from: number, to: number, row: Float32Array): void {
  for (let at = 4 * from, source = 4 * y * width + at; at < 4 * to; at += 4, source += 4) {
    const alpha = data[source + 3] / 255;
    row[at] = LIGHT_OF_LEVEL[data[source]] * alpha;
    row[at + 1] = LIGHT_OF_LEVEL[data[source + 1]] * alpha;
    row[at + 2] = LIGHT_OF_LEVEL[data[source + 2]] * alpha;
    row[at + 3] = alpha;
  }
}

/** One channel of one pixel, from samples that lie `stride` apart from `start` on. */
function filter(samples: Float32Array, start: number, stride: number, weights: Float64Array): number {
  let sum = 0;
  let low = 1;
  let high = 0;
  for (let tap = 0, at = start; tap < weights.length; tap++, at += stride) {
    const sample = samples[at];
    sum += weights[tap] * sample;
    if (weights[tap] <= 0) continue;
    if (sample < low) low = sample;
    if (sample > high) high = sample;
  }
  return sum < low ? low : sum > high ? high : sum;
}

/** The middle `part` of the picture as it is at the size `scaled`. */
export function scaleImage(source: Image, scaled: Size, part: Size): Image {
  const { width, height } = part;
  const across = tapsAlong(source.width, scaled.width, (scaled.width - width) >> 1, width);
  const down = tapsAlong(source.height, scaled.height, (scaled.height - height) >> 1, height);
  const [left, right] = [across[0].first, across[width - 1].first + across[width - 1].weights.length];
  const stride = 4 * width;
  const depth = down.reduce((most, { weights }) => Math.max(most, weights.length), 0);
  // The latest rows, scaled across. Each is kept twice, so that any `depth` in a row lie in order.
  const ring = new Float32Array(2 * depth * stride);
  const row = new Float32Array(4 * source.width);
  const levels = levelTable();
  const data = new Uint8Array(stride * height);

  for (let y = 0, next = down[0].first; y < height; y++) {
    const { first, weights } = down[y];
    for (; next < first + weights.length; next++) {
      lightRow(source, next, left, right, row);
      const start = (next % depth) * stride;
      for (let at = 0; at < stride; at++) {
        const taps = across[at >> 2];
        ring[start + at] = filter(row, 4 * taps.first + (at & 3), 4, taps.weights);
      }
      ring.copyWithin(start + depth * stride, start, start + stride);
    }
    for (let at = y * stride, start = (first % depth) * stride; at < (y + 1) * stride; at += 4, start += 4) {
      const alpha = filter(ring, start + 3, stride, weights);
      data[at + 3] = 255 * alpha + 0.5;
      for (let channel = 0; channel < 3 && data[at + 3] > 0; channel++) {
        const light = Math.min(1, filter(ring, start + channel, stride, weights) / alpha);
        data[at + channel] = levels[(light * LIGHT_STEPS + 0.5) | 0];
      }
    }
  }
  return { width, height, data };
}
