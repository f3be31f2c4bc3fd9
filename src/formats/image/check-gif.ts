import { VoronetteError } from '../../core/errors.js';

const [EXTENSION, FRAME] = [0x21, 0x2c];

const colourTableBytes = (flags: number): number => (flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0);

/**
 * Refuses a GIF that ends inside a block, of which the decoder would give the first frames without a word.
 * The closing marks are not asked for, since some writers leave them out.
 */
export function checkGifIsWhole(bytes: Uint8Array): void {
  let at = 13 + colourTableBytes(bytes[10]);
  while (bytes[at] === EXTENSION || bytes[at] === FRAME) {
    at += bytes[at] === EXTENSION ? 2 : 11 + colourTableBytes(bytes[at + 9]);
    while (bytes[at] > 0) at += 1 + bytes[at];
    if (at > bytes.length) throw new VoronetteError('it ends inside a frame');
    at++;
  }
}
