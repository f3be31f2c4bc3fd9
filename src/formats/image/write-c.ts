/** A picture as a header for C and C++: its size, its palette and its packed indices. */
import type { IndexedImage } from '../../core/image.js';
import { depthFor, packIndices } from './packed.js';

/** With `_WIDTH` after them, these are macros of C's own headers. */
const TAKEN =
  /^(u?int(\d+|max|ptr|_(least|fast)\d+)?|[su]?char|u?shrt|u?l?long|size|ptrdiff|wchar|wint|sig_atomic|bool)$/;
const MAX_LENGTH = 48;

/** Any name as the start of identifiers. Letters that ASCII lacks become their code points, so that names stay apart. */
export function identifierOf(name: string): string {
  const plain = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/(?![a-z0-9])[\p{L}\p{N}]/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`)
    .replace(/[^a-z0-9]+/g, '_')
    .slice(0, MAX_LENGTH)
    .replace(/^_|_$/g, '');
  if (plain === '') return 'image';
  return /^\d/.test(plain) || TAKEN.test(plain) ? `image_${plain}` : plain;
}

const HEX = Array.from({ length: 256 }, (_, byte) => `0x${byte.toString(16).padStart(2, '0')}`);
const listed = (bytes: Uint8Array): string => Array.from(bytes, (byte) => HEX[byte]).join(', ');
const BYTES_A_LINE = 16;

/** In pieces, since a large picture's text would not fit one string. */
function indexLines(packed: Uint8Array): Uint8Array[] {
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < packed.length;) {
    let text = '';
    for (; at < packed.length && text.length < 1 << 16; at += BYTES_A_LINE)
      text += `  ${listed(packed.subarray(at, at + BYTES_A_LINE))},\n`;
    pieces.push(encoder.encode(text));
  }
  return pieces;
}

export async function writeCHeader(image: IndexedImage, name: string): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, palette } = image;
  const [lower, upper] = [identifierOf(name), identifierOf(name).toUpperCase()];
  const packed = packIndices(image);
  const entries = palette.length / 4;
  const channels = palette.some((level, at) => at % 4 === 3 && level < 255) ? 4 : 3;
  const head = [
    `#ifndef ${upper}_VORONETTE_H`,
    `#define ${upper}_VORONETTE_H`,
    '',
    '#include <stdint.h>',
    '',
    `#define ${upper}_WIDTH ${width}`,
    `#define ${upper}_HEIGHT ${height}`,
    `#define ${upper}_COLORS ${entries}`,
    `#define ${upper}_BITS_PER_PIXEL ${depthFor(image)}`,
    `#define ${upper}_BYTES_PER_ROW ${packed.length / height}`,
    '',
    `/* Red, green${channels === 4 ? ', blue and alpha' : ' and blue'}. */`,
    `static const uint8_t ${lower}_palette[${entries}][${channels}] = {`,
    ...Array.from(
      { length: entries },
      (_, at) => `  {${listed(palette.subarray(4 * at, 4 * at + channels))}},`,
    ),
    '};',
    '',
    '/* From the top row down. A row starts on a byte, with its leftmost pixel in the highest bits. */',
    `static const uint8_t ${lower}_indices[${packed.length}] = {`,
    '',
  ];
  const parts = [head.join('\n'), ...indexLines(packed), '};\n\n#endif\n'];
  return new Uint8Array(await new Blob(parts as BlobPart[]).arrayBuffer());
}
