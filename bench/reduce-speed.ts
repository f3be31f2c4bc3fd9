/** `voronette reduce` beside pngquant, both at their defaults, from start to exit. */
import { copyFileSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { corpus, peakMegabytes, printTable, race, ratio, SCRATCH, VORONETTE } from './harness.js';

function compare(
  work: string,
  files: readonly string[],
  rounds: number,
  quality: string = '80',
): Record<string, string> {
  // pngquant can write a batch only beside its inputs.
  mkdirSync(join(SCRATCH, 'speed'), { recursive: true });
  const copies = files.map((file) => join(SCRATCH, 'speed', basename(file)));
  files.forEach((file, i) => copyFileSync(file, copies[i]));
  const command = [...VORONETTE, 'reduce', '--force', ...copies];
  const searching = files.length === 1 ? [[...command, '--quality', quality]] : [];
  const [peer, ours, searched] = race([['pngquant', '--force', ...copies], command, ...searching], rounds);
  return {
    Work: work,
    'pngquant, ms': peer.toFixed(0),
    'Ours, ms': ours.toFixed(0),
    Ratio: ratio(peer, ours),
    'Our peak, MB': peakMegabytes(command).toFixed(0),
    '--quality, over ours': searched ? ratio(searched, ours) : '',
  };
}

export function run(): void {
  const [photos, artwork] = [corpus('photos'), corpus('artwork')];
  printTable('Reducing, start to exit', [
    ...corpus('large').map((file) => compare(`large/${basename(file)}`, [file], 3)),
    compare('all of photos in one call', photos, 3),
    ...[photos[0], photos[2], photos[22]].map((file) => compare(`photos/${basename(file)}`, [file], 7)),
    ...[artwork[2], artwork[12], artwork[23]].map((file) =>
      compare(`artwork/${basename(file)}`, [file], 5, '88'),
    ),
  ]);
}
