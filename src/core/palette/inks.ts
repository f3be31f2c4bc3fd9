/** What the entries of a device's palette look like on it. */
import { parseHexColour, paletteToHex } from '../colour/hex.js';
import { OptionError } from '../errors.js';

/** For each colour that a panel's driver is sent, the one that the panel shows. */
const INKS: Record<string, Record<string, string>> = {
  // A Waveshare panel of six inks: means over photographs of solid fields, by the esp32-photoframe project.
  // https://github.com/aitjcize/esp32-photoframe/blob/1290fd600b03c2e2c8d0a13a8674fc9ef8a34861/docs/MEASURED_PALETTE.md
  'spectra-6': {
    '#000000': '020202',
    '#ffffff': 'b3b6ab',
    '#ffff00': 'c9b800',
    '#ff0000': '750a00',
    '#0000ff': '002f6b',
    '#00ff00': '214528',
  },
};

export const INK_NAMES = Object.keys(INKS);

/** The inks of that name for a palette in any order, as RGBA bytes. Undefined if the name is not known. */
export function builtInInks(name: string, palette: Uint8Array | Uint8ClampedArray): Uint8Array | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');
  const known = INK_NAMES.find((candidate) => plain(candidate) === plain(name));
  if (!known) return undefined;
  const inks = paletteToHex(Uint8Array.from(palette)).map((colour) => {
    const ink = parseHexColour(INKS[known][colour] ?? '');
    if (ink) return ink;
    throw new OptionError(
      `the inks ${known} have none for the palette's ${colour}; use the palette e-paper-6, or give the inks as a file`,
    );
  });
  return Uint8Array.from(inks.flat());
}
