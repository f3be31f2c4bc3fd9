/** Time and memory of `voronette reduce` as pictures grow to 100 megapixels. */
import { join } from 'node:path';
import sharp from 'sharp';
import { corpus, peakMegabytes, printTable, SCRATCH, VORONETTE } from './harness.js';

type Work = readonly [megapixels: number, ...flags: string[]];

const JPEG_WORK: Work[] = [[10], [100]];
const PNG_WORK: Work[] = [[24], [24, '--quality', '75'], [100]];

export async function run(): Promise<void> {
  const rows = [];
  for (const format of ['jpeg', 'png'] as const) {
    for (const [megapixels, ...flags] of format === 'png' ? PNG_WORK : JPEG_WORK) {
      const side = Math.round(Math.sqrt(megapixels * 1e6));
      const input = join(SCRATCH, `huge.${format}`);
      // Tiles and not an enlargement, so that every size has as much detail.
      const tile = await sharp(corpus('large')[0]).resize(1024, 1024).toBuffer();
      const canvas = sharp({ create: { width: side, height: side, channels: 3, background: 'grey' } });
      await canvas
        .composite([{ input: tile, tile: true }])
        .toFormat(format, { compressionLevel: 1 })
        .toFile(input);
      const started = performance.now();
      const megabytes = peakMegabytes([...VORONETTE, 'reduce', input, '--force', ...flags]);
      const seconds = (performance.now() - started) / 1000;
      rows.push({
        Input: [`${megapixels} MP ${format}`, ...flags].join(' '),
        Seconds: seconds.toFixed(1),
        'ms a megapixel': ((1000 * seconds) / megapixels).toFixed(0),
        'Peak, MB': megabytes.toFixed(0),
        'Bytes a pixel': (megabytes / megapixels).toFixed(1),
      });
    }
  }
  printTable('Large pictures, start to exit', rows);
}
