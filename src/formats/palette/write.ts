/** The formats that a palette can be written in. */
import { paletteToHex } from '../../core/colour/hex.js';
import { OptionError } from '../../core/errors.js';
import type { Pool } from '../../core/runtime/pool.js';
import { writeIndexedPng } from '../png/write-indexed.js';
import { ASE_COLOUR, NO_TRANSPARENT_ENTRY } from './read-binary.js';
import { JSON_VERSION } from './read-text.js';

type Content = string | Uint8Array<ArrayBuffer>;

export interface PaletteFormat {
  readonly title: string;
  readonly extension: string;
  readonly keepsAlpha: boolean;
  write(palette: Uint8Array, pool: Pool): Content | Promise<Content>;
}

const SWATCH_SIDE = 16;

const entriesOf = (palette: Uint8Array): number[][] =>
  Array.from({ length: palette.length / 4 }, (_, entry) => [...palette.subarray(4 * entry, 4 * entry + 4)]);
export const hasAlpha = (palette: Uint8Array): boolean =>
  entriesOf(palette).some(([, , , alpha]) => alpha < 255);
const levelsOf = (palette: Uint8Array): number[][] =>
  entriesOf(palette).map((entry) => entry.slice(0, hasAlpha(palette) ? 4 : 3));
const asLines = (lines: readonly string[], end: string = '\n'): string =>
  lines.map((line) => line + end).join('');

function writeGimp(palette: Uint8Array): string {
  const names = paletteToHex(palette);
  const rows = levelsOf(palette).map(
    (levels, entry) =>
      `${levels.map((level) => String(level).padStart(3)).join(' ')}\t${names[entry].slice(1)}`,
  );
  return asLines([
    'GIMP Palette',
    ...(hasAlpha(palette) ? ['Channels: RGBA'] : []),
    'Name: Voronette',
    'Columns: 16',
    '#',
    ...rows,
  ]);
}

function writeAct(palette: Uint8Array): Content {
  const file = new Uint8Array(772);
  const entries = entriesOf(palette);
  const transparent = entries.findIndex(([, , , alpha]) => alpha === 0);
  file.set(entries.flatMap((entry) => entry.slice(0, 3)));
  new DataView(file.buffer).setUint32(
    768,
    entries.length * 65536 + (transparent < 0 ? NO_TRANSPARENT_ENTRY : transparent),
  );
  return file;
}

function writeAse(palette: Uint8Array): Content {
  const BLOCK = 42;
  const NORMAL_SWATCH = 2;
  const entries = entriesOf(palette);
  const file = new Uint8Array(12 + BLOCK * entries.length);
  const view = new DataView(file.buffer);
  file.set(new TextEncoder().encode('ASEF\0\x01'));
  view.setUint32(8, entries.length);
  paletteToHex(palette).forEach((hex, entry) => {
    const at = 12 + BLOCK * entry;
    const name = `${hex.slice(0, 7)}\0`;
    view.setUint16(at, ASE_COLOUR);
    view.setUint32(at + 2, BLOCK - 6);
    view.setUint16(at + 6, name.length);
    [...name].forEach((char, k) => view.setUint16(at + 8 + 2 * k, char.charCodeAt(0)));
    file.set(new TextEncoder().encode('RGB '), at + 24);
    [0, 1, 2].forEach((channel) => view.setFloat32(at + 28 + 4 * channel, entries[entry][channel] / 255));
    view.setUint16(at + 40, NORMAL_SWATCH);
  });
  return file;
}

/** Sixteen squares to a row. The last colour fills out the last row. */
function writeSwatches(palette: Uint8Array, pool: Pool): Promise<Content> {
  const count = palette.length / 4;
  const across = Math.min(16, count);
  const [width, height] = [across * SWATCH_SIDE, Math.ceil(count / across) * SWATCH_SIDE];
  const entryAt = (at: number): number =>
    Math.floor(at / width / SWATCH_SIDE) * across + Math.floor((at % width) / SWATCH_SIDE);
  return writeIndexedPng(pool, {
    width,
    height,
    palette,
    indices: new Uint8Array(width * height).map((_, at) => Math.min(count - 1, entryAt(at))),
  });
}

export const PALETTE_FORMATS: readonly PaletteFormat[] = [
  { title: 'GIMP', extension: 'gpl', keepsAlpha: true, write: writeGimp },
  // Eight bare digits on every line would be read as Paint.NET's, with alpha first.
  {
    title: 'Hex list',
    extension: 'hex',
    keepsAlpha: true,
    write: (palette) => asLines(paletteToHex(palette).map((hex) => hex.slice(Number(hex.length === 7)))),
  },
  {
    title: 'JASC',
    extension: 'pal',
    keepsAlpha: false,
    write: (palette) =>
      asLines(
        [
          'JASC-PAL',
          '0100',
          String(palette.length / 4),
          ...entriesOf(palette).map((entry) => entry.slice(0, 3).join(' ')),
        ],
        '\r\n',
      ),
  },
  { title: 'Photoshop colour table', extension: 'act', keepsAlpha: false, write: writeAct },
  { title: 'Adobe swatches', extension: 'ase', keepsAlpha: false, write: writeAse },
  {
    title: 'JSON',
    extension: 'json',
    keepsAlpha: true,
    write: (palette) =>
      `${JSON.stringify({ version: JSON_VERSION, colors: paletteToHex(palette) }, undefined, 2)}\n`,
  },
  {
    title: 'CSS',
    extension: 'css',
    keepsAlpha: true,
    write: (palette) =>
      asLines([':root {', ...paletteToHex(palette).map((hex, entry) => `  --color-${entry}: ${hex};`), '}']),
  },
  { title: 'Swatch PNG', extension: 'png', keepsAlpha: true, write: writeSwatches },
];

export function paletteFormatOf(path: string): PaletteFormat {
  const format = PALETTE_FORMATS.find(({ extension }) => path.toLowerCase().endsWith(`.${extension}`));
  if (format) return format;
  throw new OptionError(
    `${path}: cannot write a palette as this kind of file; end its name in ${PALETTE_FORMATS.map(({ extension }) => `.${extension}`).join(', ')}`,
  );
}
