/** Time and memory of `voronette reduce` as pictures grow to 100 megapixels. */
import { join } from 'node:path';
import sharp from 'sharp';
import { corpus, peakMegabytes, printTable, SCRATCH, VORONETTE } from './harness.js';

export async function run(): Promise<void> {
  const rows = [];
  for (const format of ['jpeg', 'png'] as const) {
    for (const megapixels of [10, 100]) {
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
      const megabytes = peakMegabytes([...VORONETTE, 'reduce', input, '--force']);
      const seconds = (performance.now() - started) / 1000;
      rows.push({
        Input: `${megapixels} MP ${format}`,
        Seconds: seconds.toFixed(1),
        'ms a megapixel': ((1000 * seconds) / megapixels).toFixed(0),
        'Bytes a pixel': (megabytes / megapixels).toFixed(1),
      });
    }
  }
  printTable('Large pictures, start to exit', rows);
}
