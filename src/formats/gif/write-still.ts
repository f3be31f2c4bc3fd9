/** Writes a still GIF with exactly the given palette and indices. */
import type { IndexedImage } from '../../core/image.js';
import type { JobOptions } from '../../core/runtime/job.js';
import type { Pool } from '../../core/runtime/pool.js';
import { joinBytes } from '../byte-stream.js';
import { bitsFor, checkGifSize, controlOf, headerOf, imageOf } from './blocks.js';
import { compressChoices } from './compress.js';
import { TRAILER } from './format.js';

/** The palette's alphas must all be 0 or 255. Of several transparent entries the first stands for all. */
export function writeGif(
  pool: Pool,
  image: IndexedImage,
  options: JobOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkGifSize(image);
  const colours = [...new Int32Array(Uint8Array.from(image.palette).buffer)];
  const clear = colours.findIndex((colour) => colour >>> 24 === 0);
  const numbers = colours.map((colour, entry) => (colour >>> 24 === 0 ? clear : entry));
  return pool.run(options, async (job) => {
    const indices = job.share(Uint8Array, image.indices);
    const area = { left: 0, top: 0, width: image.width, height: image.height };
    const [smallest] = (await compressChoices(job, [[indices, indices]]))
      .map((codes) => imageOf(job, area, codes, { numbers, bits: bitsFor(colours.length) }))
      .sort((a, b) => a.length - b.length);
    const control = clear < 0 ? [] : [controlOf('leave', 0, clear)];
    return joinBytes([
      headerOf(image, colours, 1),
      ...control,
      smallest,
      Uint8Array.of(TRAILER),
    ]) as Uint8Array<ArrayBuffer>;
  });
}
