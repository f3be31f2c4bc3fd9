import { parseHexColour } from '../../core/colour/hex.js';
import { VoronetteError } from '../../core/errors.js';
import { decodeText, quote, splitLines } from '../text.js';

/** One RRGGBB or RRGGBBAA a line. Returns RGBA bytes. */
export function readHexPalette(bytes: Uint8Array): Uint8Array {
  const colours = splitLines(decodeText(bytes)).flatMap((text, index) => {
    const line = text.trim();
    if (line === '') return [];
    const colour = parseHexColour(line);
    if (!colour) throw new VoronetteError(`line ${index + 1}: ${quote(line)} is not a colour; write RRGGBB`);
    return [colour];
  });
  if (colours.length === 0 || colours.length > 256) {
    throw new VoronetteError(`it holds ${colours.length} colours, and a palette has 1 to 256`);
  }
  return Uint8Array.from(colours.flat());
}
