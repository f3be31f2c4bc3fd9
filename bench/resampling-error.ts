/** How near `resample` gets to a traced reference, and `natural` in 3D to a plane. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomSites } from '../src/core/bench/problems.js';
import { pictureCloseness } from '../src/core/resample/paint.js';
import { SCENE_NAMES } from '../src/core/trace/scenes.js';
import { execute, library, mean, printTable, SCRATCH, VORONETTE } from './harness.js';

const METHODS = ['nearest', 'area', 'natural', 'linear', 'idw'] as const;

const lastNumbers = (path: string, count: number): Float64Array =>
  new Float64Array(Uint8Array.from(readFileSync(path).subarray(-8 * count)).buffer);

async function closeness(): Promise<void> {
  const { resample } = await library();
  const [size, bounds, count] = [[512, 384], [0, 512, 0, 384], (512 * 384) / 4];
  const [rays, picture] = ['rays.npy', 'reference.npy'].map((name) => join(SCRATCH, name));
  const rows = [];
  for (const scene of SCENE_NAMES) {
    for (const sampler of ['random', 'jittered', 'adaptive']) {
      const flags = ['--scene', scene, '--size', size.join('x'), '--sampler', sampler, '-o', rays, '--force'];
      execute([...VORONETTE, 'trace', ...flags, ...(sampler === 'random' ? ['--reference', picture] : [])]);
      const table = lastNumbers(rays, 5 * count);
      const samples = {
        coords: table.filter((_, at) => at % 5 < 2),
        values: table.filter((_, at) => at % 5 >= 2),
      };
      const row: Record<string, string> = { Scene: scene, Sampler: sampler };
      for (const method of METHODS) {
        const field = await resample({ ...samples, size, bounds, method });
        row[method] = pictureCloseness(field, {
          ...field,
          values: lastNumbers(picture, field.values.length),
        }).toFixed(1);
      }
      rows.push(row);
    }
  }
  printTable(
    `PSNR against the reference in dB, at ${size.join('×')} with a quarter as many samples as pixels`,
    rows,
  );
}

/** Sibson's own interpolant holds a plane, so all of this error is the discrete method's. */
async function planeErrors(): Promise<void> {
  const { resample } = await library();
  const [side, slope] = [64, [2 / 7, 3 / 7, 6 / 7]];
  const size = [side, side, side];
  const heightAt = (point: ArrayLike<number>): number =>
    slope[0] * point[0] + slope[1] * point[1] + slope[2] * point[2];
  const rows = [];
  for (const count of [512, 4096, 32768, 262144]) {
    const coords = Float64Array.from(randomSites(size, count));
    const values = new Float64Array(count).map((_, at) => heightAt(coords.subarray(3 * at)));
    const field = await resample({
      coords,
      values,
      size,
      bounds: size.flatMap(() => [0, side]),
      method: 'natural',
    });
    const gap = side / Math.cbrt(count);
    const errors = Array.from(field.values).flatMap((value, cell) => {
      const centre = [1, side, side * side].map((stride) => (Math.floor(cell / stride) % side) + 0.5);
      return centre.every((at) => Math.abs(at - side / 2) < side / 4)
        ? [(value - heightAt(centre)) / gap]
        : [];
    });
    rows.push({
      Samples: count.toLocaleString('en'),
      'Gap, cells': gap.toFixed(0),
      'RMS error': Math.sqrt(mean(errors.map((error) => error * error))).toFixed(3),
      'Worst error': errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0).toFixed(3),
    });
  }
  printTable('natural on a plane in the middle of 64³ cells, in rises over one gap between samples', rows);
}

export async function run(): Promise<void> {
  await closeness();
  await planeErrors();
}
