/** Colours as RRGGBB or RRGGBBAA, with or without a # before them, or as #RGB. */
import { refuse } from '../check.js';

/** Red, green, blue and alpha; or undefined if the text is no such colour. */
export function parseHexColour(text: string): number[] | undefined {
  const digits = /^#?([0-9a-f]{6}(?:[0-9a-f]{2})?)$/i
    .exec(text.replace(/^#(\w)(\w)(\w)$/, '$1$1$2$2$3$3'))?.[1]
    .padEnd(8, 'f');
  return digits === undefined ? undefined : [0, 2, 4, 6].map((at) => parseInt(digits.slice(at, at + 2), 16));
}

export function hexToPalette(colours: readonly string[]): Uint8Array {
  return Uint8Array.from(
    colours.flatMap((text) => parseHexColour(text) ?? refuse('a colour', 'RRGGBB or RRGGBBAA in hex', text)),
  );
}

/** Each entry as #rrggbb, or #rrggbbaa where it is not opaque. */
export function paletteToHex(palette: Uint8Array): string[] {
  return Array.from({ length: palette.length / 4 }, (_, entry) => {
    const channels = [...palette.subarray(4 * entry, 4 * entry + (palette[4 * entry + 3] === 255 ? 3 : 4))];
    return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
  });
}
