/** The palette that `--map` stands for. */
import { existsSync } from 'node:fs';
import { packedPixels } from '../../core/image.js';
import { distinctColours } from '../../core/palette/distinct.js';
import { reduceImage } from '../../core/reduce/reduce.js';
import { imageFormatOf } from '../../formats/image/format.js';
import { inSrgb } from '../../formats/png/carried.js';
import { decodeImage } from '../../node/decode.js';
import { parseFile } from '../../node/files.js';
import { loadPalette } from '../../node/palettes.js';
import { pool } from '../../node/pool.js';
import type { Call } from './arguments.js';

/** An image with more colours than may be used is reduced first. Anything else is read as `reduce --palette` reads it. */
export async function loadMap(
  name: string,
  { colors = 256, threads }: Call,
  warn: (text: string) => void,
): Promise<Uint8Array> {
  const image =
    existsSync(name) && (await parseFile(name, async (bytes) => imageFormatOf(bytes) && decodeImage(bytes)));
  if (!image || distinctColours(packedPixels(image), colors)) return loadPalette(name, warn);
  return (await reduceImage(pool, inSrgb(image), { colors, threads })).palette;
}
