/** Samples that share a position. */
import type { Job } from '../runtime/job.js';
import * as repeatLoops from './repeats.kernel.js';
import { STATISTICS } from './statistics.js';

/** In pairs: the first sample at a position and a later one, the later ones in rising order. */
export function findRepeats(job: Job, coordinates: Float64Array, dimensions: number): Promise<Int32Array> {
  const count = coordinates.length / dimensions;
  return job.borrowing(async () => {
    const words = new Int32Array(coordinates.buffer, coordinates.byteOffset, 2 * coordinates.length);
    const table = job.allocate(Int32Array, 2 ** Math.ceil(Math.log2(1.5 * count + 1))).fill(-1);
    const pairs = job.allocate(Int32Array, 2 * count);
    const { listRepeats } = job.thread.loops(repeatLoops);
    return pairs.slice(
      0,
      2 * listRepeats(coordinates, words, dimensions, count, table, table.length - 1, pairs),
    );
  });
}

/** Gives the first sample at each position the mean of all there. */
export function averageRepeats(values: Float64Array, channels: number, pairs: Int32Array): void {
  const count = values.length / channels;
  const keys = new Float64Array(pairs.length / 2)
    .map((_, at) => pairs[2 * at] * count + pairs[2 * at + 1])
    .sort();
  const room = new Float64Array(keys.length + 1);
  for (let start = 0, end = 0; start < keys.length; start = end) {
    const first = Math.floor(keys[start] / count);
    while (keys[end] < (first + 1) * count) end++;
    for (let k = 0; k < channels; k++) {
      room[0] = values[first * channels + k];
      for (let at = start; at < end; at++) room[1 + at - start] = values[(keys[at] % count) * channels + k];
      values[first * channels + k] = STATISTICS.mean(room, 1 + end - start);
    }
  }
}

/** Closes up a list of `width` numbers a sample over the later ones of the pairs. */
export function dropRepeats(numbers: Float64Array, width: number, pairs: Int32Array): Float64Array {
  for (let repeat = 0; 2 * repeat < pairs.length; repeat++) {
    const [sample, next = Infinity] = [pairs[2 * repeat + 1], pairs.at(2 * repeat + 3)];
    numbers.copyWithin((sample - repeat) * width, (sample + 1) * width, next * width);
  }
  return numbers.subarray(0, numbers.length - (width * pairs.length) / 2);
}
