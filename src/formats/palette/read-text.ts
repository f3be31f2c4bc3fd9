/** Palettes in text: GIMP, JASC, Paint.NET, hex lists, JSON and CSS. */
import { parseHexColour } from '../../core/colour/hex.js';
import { VoronetteError } from '../../core/errors.js';
import { quote, splitLines } from '../text.js';
import { looksLikeCss, readCss } from './read-css.js';

/** Gives a line's colours: none for a line that only has to be passed over, and undefined for one that is wrong. */
type LineReader = (line: string) => number[][] | undefined;

function readByLine(lines: readonly string[], skip: number, expected: string, read: LineReader): number[][] {
  return lines.flatMap((line, index) => {
    const colours = index < skip || line === '' ? [] : read(line);
    if (!colours)
      throw new VoronetteError(`line ${index + 1}: ${quote(line)} is not a colour; write ${expected}`);
    return colours;
  });
}

/** The first `count` numbers of a line, which a name may follow. */
function levelsIn(line: string, count: number): number[][] | undefined {
  const levels = line.split(/\s+/, count).map((word) => (/^\d+$/.test(word) ? Number(word) : NaN));
  return levels.length === count && levels.every((level) => level <= 255)
    ? [[...levels, 255].slice(0, 4)]
    : undefined;
}

function hexColoursIn(words: readonly unknown[]): number[][] | undefined {
  const colours = words.map((word) => (typeof word === 'string' ? parseHexColour(word) : undefined));
  return colours.every((colour) => colour !== undefined) ? colours : undefined;
}

/** A list of hex colours or of [r, g, b], by itself or under `colors` or `palette`. */
function readJson(text: string): number[][] {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    throw new VoronetteError('its JSON is damaged or cut off');
  }
  const { version, colors, palette } = parsed as { version?: unknown; colors?: unknown; palette?: unknown };
  if (typeof version === 'number' && version > JSON_VERSION)
    throw new VoronetteError(`it is of version ${version}; update Voronette to read it`);
  const list =
    [parsed, colors, palette].find((candidate): candidate is unknown[] => Array.isArray(candidate)) ?? [];
  return list.flatMap((entry, index) => {
    const colour = Array.isArray(entry)
      ? levelsIn(entry.join(' '), Math.max(3, Math.min(4, entry.length)))
      : hexColoursIn([entry]);
    if (!colour)
      throw new VoronetteError(
        `entry ${index + 1}: ${quote(JSON.stringify(entry))} is not a colour; write "#rrggbb"`,
      );
    return colour;
  });
}

export const JSON_VERSION = 1;

export function readTextPalette(text: string, warn: (text: string) => void): number[][] {
  const lines = splitLines(text.replaceAll('\x1a', '')).map((line) => line.trim());
  const start = lines.findIndex(Boolean);
  if (/^GIMP Palette/i.test(lines[start])) {
    const channels = lines.some((line) => /^Channels:\s*RGBA/i.test(line)) ? 4 : 3;
    return readByLine(lines, start + 1, 'red, green and blue from 0 to 255', (line) =>
      /^(#|[a-z]+\s*:)/i.test(line) ? [] : levelsIn(line, channels),
    );
  }
  if (/^JASC-PAL/i.test(lines[start])) {
    // The version and the count are lone numbers. The count is not to be trusted.
    const read: LineReader = (line) => (/^\d+$/.test(line) ? [] : (levelsIn(line, 4) ?? levelsIn(line, 3)));
    return readByLine(lines, start + 1, 'red, green and blue from 0 to 255', read);
  }
  if (/^[[{]/.test(lines[start])) return readJson(text);
  if (looksLikeCss(text)) return readCss(text, warn);

  // Paint.NET puts alpha first. Its files have ; comments, or nothing but eight bare digits a line.
  const colourLines = lines.filter((line) => line !== '' && line[0] !== ';');
  const alphaFirst = colourLines.every((line) => /^[0-9a-f]{8}\b/i.test(line));
  return readByLine(lines, 0, alphaFirst ? 'AARRGGBB' : 'RRGGBB', (line) => {
    const words = line.replace(/(;|\/\/|#\s).*/, '').match(/[^\s,"]+/g) ?? [];
    return hexColoursIn(alphaFirst ? words.map((word) => word.slice(2) + word.slice(0, 2)) : words);
  });
}
