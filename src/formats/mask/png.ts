/** A PNG's stored numbers: indices and levels as they are, where a decoder would give colours. */
import { joinBytes } from '../byte-stream.js';
import { crc32, CRC_TABLE_LENGTH } from '../deflate/checksums.kernel.js';
import { checkLimits } from '../image/picture.js';
import { headerOf, readChunks, type Chunk, type Header } from '../png/chunks.js';
import { unfilterRow } from '../png/unfilter.kernel.js';
import { numbersOf, swapBytes, unpackBits, type Numbers } from '../samples.js';
import { viewOf } from '../scalars.js';
import { seekableOf } from '../seekable.js';
import { readDirectories, TAG } from '../tiff/directory.js';
import {
  animationRefusal,
  damaged,
  DEFLATE_RATIO,
  type Pixels,
  type Reading,
  type StoredMask,
} from './mask.js';
import { applyAlpha, cellsOf, indexNotes, turnUpright, type Cells } from './pixels.js';

const INDEXED = 3;
const CHANNELS: Partial<Record<number, number>> = { 0: 1, 2: 3, [INDEXED]: 1, 4: 2, 6: 4 };

type Pass = readonly [left: number, top: number, across: number, down: number];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function checkedChunks(file: Uint8Array): Chunk[] {
  const table = new Int32Array(CRC_TABLE_LENGTH);
  const chunks = readChunks(file);
  for (const { type, data, at } of chunks.filter(({ type }) => /^[A-Z]/.test(type))) {
    if (crc32(file.subarray(at + 4), 4 + data.length, table) !== viewOf(file).getInt32(at + 8 + data.length))
      throw damaged(`its ${type} chunk has a wrong checksum`);
  }
  return chunks;
}

async function readSamples(
  { width, height, depth, interlaced }: Header,
  channels: number,
  packed: Uint8Array,
  { inflate }: Reading,
): Promise<Numbers> {
  const passes = (interlaced ? ADAM7 : [[0, 0, 1, 1]]).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across);
    const rows = columns > 0 ? Math.ceil((height - top) / down) : 0;
    return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) };
  });
  const length = passes.reduce((total, { rows, rowBytes }) => total + rows * (1 + rowBytes), 0);
  const filtered = length <= DEFLATE_RATIO * packed.length ? await inflate(packed, length) : undefined;
  if (filtered?.length !== length) throw damaged('it ends before its pixels do');

  const samples = new (depth > 8 ? Uint16Array : Uint8Array)(width * height * channels);
  let from = 0;
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    // Two rows take turns as the one being unfiltered and the one above it.
    const pair = new Uint8Array(2 * rowBytes);
    for (let row = 0; row < rows; row++, from += 1 + rowBytes) {
      const here = (row % 2) * rowBytes;
      if (filtered[from] > 4) throw damaged(`a row has the filter ${filtered[from]}`);
      pair.set(filtered.subarray(from + 1, from + 1 + rowBytes), here);
      unfilterRow(pair, filtered[from], here, rowBytes - here, rowBytes, Math.ceil((channels * depth) / 8));
      const bytes = pair.slice(here, here + rowBytes);
      swapBytes(bytes, depth / 8);
      const line =
        depth < 8 ? unpackBits(bytes, depth, columns, 1) : numbersOf(bytes, depth > 8 ? 'u2' : 'u1');
      const start = ((top + row * down) * width + left) * channels;
      if (across === 1) samples.set(line, start);
      else
        line.forEach(
          (sample, at) => (samples[start + at * across - (at % channels) * (across - 1)] = sample),
        );
    }
  }
  return samples;
}

/** By a tRNS chunk that holds the one colour that is transparent. */
function alphaOf(data: Numbers, channels: number, chunk: Uint8Array): Uint8Array {
  const key = Array.from(
    { length: channels },
    (_, channel) => 256 * chunk[2 * channel] + chunk[2 * channel + 1],
  );
  return new Uint8Array(data.length / channels).map((_, pixel) =>
    key.every((level, channel) => data[pixel * channels + channel] === level) ? 0 : 255,
  );
}

function coloursOf(indices: Numbers, palette: Uint8Array, alphas: Uint8Array | undefined): Cells {
  const values = new Uint8Array(4 * indices.length).map((_, at) =>
    at % 4 < 3 ? palette[3 * indices[at >> 2] + (at % 4)] : (alphas?.[indices[at >> 2]] ?? 255),
  );
  return { values, channels: 4, hasAlpha: true, white: 255 };
}

function levelsOf({ data, channels, hasAlpha }: Pixels, white: number, alpha: Uint8Array | undefined): Cells {
  if (!alpha) return { values: data, channels, hasAlpha, white };
  const values = new Uint16Array(data.length + alpha.length).map((_, at) => {
    const pixel = Math.floor(at / (channels + 1));
    return at % (channels + 1) < channels ? data[at - pixel] : alpha[pixel] && white;
  });
  return { values, channels: channels + 1, hasAlpha: true, white };
}

/** EXIF that cannot be read says nothing. */
function orientationIn(exif: Uint8Array | undefined): number {
  try {
    return exif ? readDirectories(seekableOf(exif), 1)[0].number(TAG.orientation, 1) : 1;
  } catch {
    return 1;
  }
}

export async function readPngMask(file: Uint8Array, reading: Reading): Promise<StoredMask> {
  const chunks = checkedChunks(file);
  const chunkOf = (name: string): Uint8Array | undefined => chunks.find(({ type }) => type === name)?.data;
  const header = headerOf(chunks);
  const { width, height, depth, colourType } = header;
  const channels = CHANNELS[colourType];
  if (!channels || !(channels > 1 ? [8, 16] : [1, 2, 4, 8, 16]).includes(depth))
    throw damaged(`there is no colour type ${colourType} of ${depth} bits`);
  checkLimits(width, height);
  const frames = chunks.filter(({ type }) => type === 'fcTL').length;
  if (frames > 1) throw animationRefusal(frames, width, height);
  reading.checkSize([width, height]);

  const packed = joinBytes(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data));
  const data = await readSamples(header, channels, packed, reading);
  const hasAlpha = channels % 2 === 0;
  const transparency = hasAlpha ? undefined : chunkOf('tRNS');
  const palette = colourType === INDEXED ? chunkOf('PLTE') : undefined;
  const alpha = transparency && !palette ? alphaOf(data, channels, transparency) : undefined;
  const pixels = { width, height, channels, hasAlpha, data };
  if (reading.keepsChannels) {
    const cells = palette ? coloursOf(data, palette, transparency) : levelsOf(pixels, 2 ** depth - 1, alpha);
    return turnUpright({ size: [width, height], ...cells }, orientationIn(chunkOf('eXIf')));
  }
  const { values } = cellsOf(pixels, reading);
  const clear = Array.from(transparency ?? []).flatMap((opacity, entry) => (opacity === 0 ? entry : []));
  return turnUpright(
    {
      size: [width, height],
      values: alpha ? applyAlpha(values, alpha) : values,
      isColour: channels >= 3,
      notes: palette && indexNotes(palette.subarray(0, 3), clear, values),
    },
    orientationIn(chunkOf('eXIf')),
  );
}
