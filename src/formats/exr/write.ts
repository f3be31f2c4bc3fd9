/** A field as an OpenEXR image of one part, in rows. */
import type { Field } from '../../core/resample/resample.js';
import { joinBytes } from '../byte-stream.js';
import type { ExrFacts } from '../mask/mask.js';
import { bytesOf } from '../scalars.js';
import { blockLength, joinRows } from './bytes.js';
import { COMPRESSIONS } from './compression.js';
import { toHalf } from './half.js';
import { attributeOf, MAGIC, PIXEL_TYPES, type Attribute } from './header.js';

const LONG_NAMES = 0x400;

const text = (words: string): Uint8Array => new TextEncoder().encode(`${words}\0`);
const ints = (...numbers: number[]): Uint8Array => bytesOf(Int32Array.from(numbers));
const floats = (...numbers: number[]): Uint8Array => bytesOf(Float32Array.from(numbers));

/** One value is a brightness and three are a colour, as every viewer expects. Any other number keep their names. */
export function channelNames(names: readonly string[]): string[] {
  if (names.length === 1 || names.length === 3) return names.length === 1 ? ['Y'] : ['R', 'G', 'B'];
  if (/^(r|red),(g|green),(b|blue),(a|alpha)$/i.test(names.join())) return ['R', 'G', 'B', 'A'];
  const plain = names.map((name) => name.replaceAll('\0', '').slice(0, 60));
  return plain.map((name, at) => (name === '' || plain.indexOf(name) < at ? `${name}#${at + 1}` : name));
}

/** In the order of their bytes, as the format asks. */
function byBytes(first: string, second: string): number {
  const [a, b] = [text(first), text(second)];
  const at = a.findIndex((byte, place) => byte !== b[place]);
  return at < 0 ? 0 : a[at] - b[at];
}

export async function exrImage(
  { size: [width, height], values }: Field,
  { names, attributes: carried }: ExrFacts,
  isHalf: boolean,
  compressionName: string,
): Promise<Uint8Array[]> {
  const type = isHalf ? 'f2' : 'f4';
  const channels = names.toSorted(byBytes).map((name) => ({ name, type }) as const);
  const code = COMPRESSIONS.findIndex(({ name }) => name === compressionName);
  const { rows, pack = joinRows } = COMPRESSIONS[code];
  const list = channels.flatMap(({ name }) => [text(name), ints(PIXEL_TYPES.indexOf(type), 0, 1, 1)]);
  const whole = { type: 'box2i', bytes: ints(0, 0, width - 1, height - 1) };
  const attributes = new Map<string, Attribute>([
    ['channels', { type: 'chlist', bytes: joinBytes([...list, text('')]) }],
    ['compression', { type: 'compression', bytes: Uint8Array.of(code) }],
    ['dataWindow', whole],
    ['displayWindow', whole],
    ['lineOrder', { type: 'lineOrder', bytes: Uint8Array.of(0) }],
    ['pixelAspectRatio', { type: 'float', bytes: floats(1) }],
    ['screenWindowCenter', { type: 'v2f', bytes: floats(0, 0) }],
    ['screenWindowWidth', { type: 'float', bytes: floats(1) }],
    ...(carried ?? []),
  ]);
  const header = joinBytes([
    Uint8Array.from(MAGIC),
    ints(2 | (names.some((name) => text(name).length > 32) ? LONG_NAMES : 0)),
    ...[...attributes].flatMap(([name, own]) => [
      text(name),
      text(own.type),
      ints(own.bytes.length),
      own.bytes,
    ]),
    text(''),
  ]);
  const box = attributeOf({ attributes }, 'dataWindow');
  const [, north] = [box.int(), box.int()];

  const offsets = new BigUint64Array(Math.ceil(height / rows));
  const pieces = [header, bytesOf(offsets)];
  for (let top = 0, at = header.length + offsets.byteLength; top < height; top += rows) {
    const block = { width, height: Math.min(rows, height - top), channels };
    const planes = channels.map(({ name }) => {
      const plane = new (isHalf ? Uint16Array : Float32Array)(width * block.height);
      for (
        let to = 0, from = top * width * names.length + names.indexOf(name);
        to < plane.length;
        from += names.length
      )
        plane[to++] = isHalf ? toHalf(values[from]) : values[from];
      return bytesOf(plane);
    });
    const packed = await pack(planes, block);
    const stored = packed.length < blockLength(block) ? packed.slice() : joinRows(planes, block);
    offsets[top / rows] = BigInt(at);
    pieces.push(ints(north + top, stored.length), stored);
    at += 8 + stored.length;
  }
  return pieces;
}
