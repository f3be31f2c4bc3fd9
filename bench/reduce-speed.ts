/** `voronette reduce` beside pngquant, both at their defaults, from start to exit. */
import { copyFileSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { corpus, peakMegabytes, printTable, race, ratio, SCRATCH, VORONETTE } from './harness.js';

function compare(work: string, files: readonly string[], rounds: number): Record<string, string> {
  // pngquant can write a batch only beside its inputs.
  mkdirSync(join(SCRATCH, 'speed'), { recursive: true });
  const copies = files.map((file) => join(SCRATCH, 'speed', basename(file)));
  files.forEach((file, i) => copyFileSync(file, copies[i]));
  const command = [...VORONETTE, 'reduce', '--force', ...copies];
  const [peer, ours] = race([['pngquant', '--force', ...copies], command], rounds);
  return {
    Work: work,
    'pngquant, ms': peer.toFixed(0),
    'Ours, ms': ours.toFixed(0),
    Ratio: ratio(peer, ours),
    'Our peak, MB': peakMegabytes(command).toFixed(0),
  };
}

export function run(): void {
  const photos = corpus('photos');
  printTable('Reducing, start to exit', [
    ...corpus('large').map((file) => compare(`large/${basename(file)}`, [file], 5)),
    compare('all of photos in one call', photos, 3),
    ...[photos[0], photos[2], photos[22]].map((file) => compare(`photos/${basename(file)}`, [file], 11)),
  ]);
}
