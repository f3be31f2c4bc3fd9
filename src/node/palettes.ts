import { existsSync } from 'node:fs';
import { hexToPalette, parseHexColour } from '../core/colour/hex.js';
import { OptionError } from '../core/errors.js';
import { builtInPalette, PALETTE_NAMES } from '../core/palette/built-in.js';
import { INK_NAMES } from '../core/palette/inks.js';
import { readPalette } from '../formats/palette/read.js';
import { decodeImage } from './decode.js';
import { parseFile } from './files.js';

/** A file if there is one of that name; otherwise a built-in palette, or a list of hex colours with commas between. */
export async function loadPalette(given: string, warn?: (text: string) => void): Promise<Uint8Array> {
  if (!existsSync(given)) {
    const words = given.split(',').map((word) => word.trim());
    const known = builtInPalette(given) ?? (words.every(parseHexColour) ? hexToPalette(words) : undefined);
    if (known) return known;
    if (!/[./\\]/.test(given))
      throw new OptionError(
        `there is no file or palette called "${given}"; the built-in ones are ${PALETTE_NAMES.join(', ')}, and as inks ${INK_NAMES.join(', ')}`,
      );
  }
  return parseFile(given, (bytes) => readPalette(bytes, decodeImage, warn));
}
