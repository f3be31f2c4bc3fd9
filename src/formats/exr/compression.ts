/** OpenEXR's compressions, by their codes. */
import { unsupported } from '../mask/mask.js';
import { viewAs, widthOf } from '../samples.js';
import {
  blockLength,
  emptyPlanes,
  expandRuns,
  fromDifferences,
  joinRows,
  packRuns,
  splitRows,
  toDifferences,
  type Inflate,
  type Planes,
} from './bytes.js';
import { unpackDwa } from './dwa.js';
import { Cursor, type Block } from './header.js';
import { packPiz, unpackPiz } from './piz.js';

interface Compression {
  readonly name: string;
  /** How many make a block, in a file without tiles. */
  readonly rows: number;
  unpack(packed: Uint8Array, block: Block, inflate: Inflate): Planes | Promise<Planes>;
  /** Only the lossless ones are written. */
  pack?(planes: Planes, block: Block): Uint8Array | Promise<Uint8Array>;
}

const ZIP: Pick<Compression, 'pack' | 'unpack'> = {
  unpack: async (packed, block, inflate) =>
    splitRows(fromDifferences(await inflate(packed, blockLength(block))), block),
  pack: async (planes, block) =>
    (await import('fflate')).zlibSync(toDifferences(joinRows(planes, block)), { level: 2 }),
};

/** Each row of a channel holds its differences a byte at a time, the highest first. A float has lost its lowest. */
async function unpackPxr24(packed: Uint8Array, block: Block, inflate: Inflate): Promise<Planes> {
  const { width, height, channels } = block;
  const kept = channels.map(({ type }) => (type === 'f4' ? 3 : widthOf(type)));
  const cursor = new Cursor(await inflate(packed, width * height * kept.reduce((sum, bytes) => sum + bytes)));
  const planes = emptyPlanes(block);
  for (let row = 0; row < height; row++) {
    planes.forEach((plane, channel) => {
      const [bytes, stored] = [widthOf(channels[channel].type), cursor.take(width * kept[channel])];
      for (let x = 0, sum = 0; x < width; x++) {
        for (let byte = 0; byte < kept[channel]; byte++)
          sum = (sum + (stored[byte * width + x] << (8 * (bytes - 1 - byte)))) | 0;
        for (let byte = 0; byte < bytes; byte++) plane[(row * width + x) * bytes + byte] = sum >> (8 * byte);
      }
    });
  }
  return planes;
}

/** 4×4 halves: the first, a shift, and steps of 6 bits down the first column and along the rows; or all alike. */
function readSquare(cursor: Cursor, square: Uint16Array): void {
  const start = cursor.take(3);
  square.fill((start[0] << 8) | start[1]);
  const shift = start[2] >> 2;
  if (shift >= 13) return;
  const rest = cursor.take(11);
  for (let step = 1, held = start[2], count = 2, from = 0; step < 16; step++) {
    for (; count < 6; count += 8) held = (held << 8) | rest[from++];
    count -= 6;
    const place = 4 * (step & 3) + (step >> 2);
    square[place] = square[place - (step < 4 ? 4 : 1)] + ((((held >> count) & 63) - 32) << shift);
  }
}

function unpackB44(packed: Uint8Array, block: Block): Planes {
  const { width, height, channels } = block;
  const [cursor, square] = [new Cursor(packed), new Uint16Array(16)];
  return emptyPlanes(block).map((plane, channel) => {
    if (channels[channel].type !== 'f2') return cursor.take(plane.length);
    if (channels[channel].isPerceptual)
      throw unsupported('B44 of a perceptually linear channel', 'save it with ZIP or PIZ');
    const halves = viewAs(Uint16Array, plane);
    for (let top = 0; top < height; top += 4) {
      for (let left = 0; left < width; left += 4) {
        readSquare(cursor, square);
        // They are stored so that their order as integers is their order as numbers.
        for (let at = 0; at < 16 && top + (at >> 2) < height; at++)
          if (left + (at & 3) < width)
            halves[(top + (at >> 2)) * width + left + (at & 3)] =
              square[at] ^ (square[at] >> 15 ? 0x8000 : 0xffff);
      }
    }
    return plane;
  });
}

export const COMPRESSIONS: readonly Compression[] = [
  { name: 'none', rows: 1, unpack: splitRows, pack: joinRows },
  {
    name: 'rle',
    rows: 1,
    unpack: (packed, block) => splitRows(fromDifferences(expandRuns(packed, blockLength(block))), block),
    pack: (planes, block) => packRuns(toDifferences(joinRows(planes, block))),
  },
  { name: 'zips', rows: 1, ...ZIP },
  { name: 'zip', rows: 16, ...ZIP },
  { name: 'piz', rows: 32, unpack: unpackPiz, pack: packPiz },
  { name: 'pxr24', rows: 16, unpack: unpackPxr24 },
  { name: 'b44', rows: 32, unpack: unpackB44 },
  { name: 'b44a', rows: 32, unpack: unpackB44 },
  { name: 'dwaa', rows: 32, unpack: unpackDwa },
  { name: 'dwab', rows: 256, unpack: unpackDwa },
];
