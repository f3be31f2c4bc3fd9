/** How the time and the memory of `voronette resample` grow with the table. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { execute, peakMegabytes, printTable, ratio, SCRATCH, VORONETTE } from './harness.js';

const METHODS = ['nearest', 'natural'];
const SIZE = ['--size', '2048x2048'];

export function run(): void {
  const [table, grid] = ['rays.csv', 'grid.npy'].map((name) => join(SCRATCH, name));
  const [few, many] = [1e6, 1e7].map((samples) => {
    execute([
      ...VORONETTE,
      'trace',
      ...SIZE,
      '--samples',
      String(samples),
      '--sampler',
      'random',
      '-o',
      table,
      '--force',
    ]);
    return METHODS.map((method) => {
      rmSync(grid, { force: true });
      const started = performance.now();
      const megabytes = peakMegabytes([
        ...VORONETTE,
        'resample',
        table,
        ...SIZE,
        '--method',
        method,
        '-o',
        grid,
      ]);
      return { megabytes, seconds: (performance.now() - started) / 1000 };
    });
  });
  printTable(
    'A CSV of five columns to 2048²',
    METHODS.map((method, row) => ({
      Method: method,
      '1 million, s': few[row].seconds.toFixed(1),
      '10 million, s': many[row].seconds.toFixed(1),
      Growth: ratio(many[row].seconds, few[row].seconds),
      'Peak at 10 million, MB': many[row].megabytes.toFixed(0),
    })),
  );
}
