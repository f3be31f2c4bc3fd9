/** NumPy's .npy files, versions 1 to 3. */
import { VoronetteError } from '../core/errors.js';
import { cellCount, stridesOf } from '../core/label/grid.js';
import type { ByteStream } from './byte-stream.js';
import { asLatin1 } from './image/format.js';
import { scalarOf, viewOf, type Scalar } from './scalars.js';
import { quote } from './text.js';

const MAGIC = '\x93NUMPY';
const MAX_HEADER_BYTES = 1 << 20;

export interface NpyHeader {
  /** One, without a name, unless the array is structured. */
  readonly fields: readonly { name?: string; scalar: Scalar }[];
  readonly shape: readonly number[];
  readonly fortranOrder: boolean;
}

export const isNpy = (start: Uint8Array): boolean => asLatin1(start.subarray(0, MAGIC.length)) === MAGIC;

export const cutOff = (): VoronetteError =>
  new VoronetteError('it ends before its data does; save or download it again');

function scalarNamed(type: string): Scalar {
  const scalar = scalarOf(type.replace(/^[<>|=]/, ''), type[0] !== '>');
  if (scalar) return scalar;
  throw new VoronetteError(`its type ${quote(type)} is not a real number; save it with .astype(float)`);
}

export async function readNpyHeader(stream: ByteStream): Promise<NpyHeader> {
  const start = await stream.peek(12);
  if (start.length < 12) throw cutOff();
  const wide = start[6] > 1;
  const length = wide ? viewOf(start).getUint32(8, true) : viewOf(start).getUint16(8, true);
  await stream.take(wide ? 12 : 10);
  const text = new TextDecoder().decode(await stream.take(Math.min(length, MAX_HEADER_BYTES)));

  const type = /'descr': *(?:'([^']+)'|\[([^\]]+)\])/.exec(text);
  const order = /'fortran_order': *(True|False)/.exec(text);
  const shape = /'shape': *\(([\d, L]*)\)/.exec(text);
  const members = [...(type?.[2] ?? '').matchAll(/\('([^']*)', *'([^']+)'(\)?)/g)];
  if (!type || !order || !shape || length > MAX_HEADER_BYTES || (type[2] && members.length === 0)) {
    throw new VoronetteError('its .npy header is damaged; save it again with numpy.save');
  }
  if (members.some((member) => !member[3]))
    throw new VoronetteError('one of its fields is itself an array; save plain columns');
  return {
    fields: type[1]
      ? [{ scalar: scalarNamed(type[1]) }]
      : members.map(([, name, member]) => ({ name, scalar: scalarNamed(member) })),
    shape: (shape[1].match(/\d+/g) ?? []).map(Number),
    fortranOrder: order[1] === 'True',
  };
}

/** An array as a grid of zeros and non-zeros. Its `size` is NumPy's shape reversed. */
export async function readNpyMask(
  stream: ByteStream,
  checkSize: (size: number[]) => void,
): Promise<{ size: number[]; mask: Uint8Array }> {
  const { fields, shape, fortranOrder } = await readNpyHeader(stream);
  const [{ scalar, name }] = fields;
  if (name !== undefined || shape.length === 0 || shape.includes(0))
    throw new VoronetteError('a mask must be a plain array with at least one cell');
  const size = shape.toReversed();
  checkSize(size);

  const mask = new Uint8Array(cellCount(size));
  // The file's fastest axis comes first in these.
  const sides = fortranOrder ? shape : size;
  const strides = fortranOrder ? stridesOf(size).toReversed() : stridesOf(size);
  const place = sides.map(() => 0);
  for (let done = 0, cell = 0; done < mask.length;) {
    const count = Math.min(mask.length - done, 1 << 18);
    const piece = await stream.take(count * scalar.bytes);
    if (piece.length < count * scalar.bytes) throw cutOff();
    if (scalar.bytes === 1 && !fortranOrder) mask.set(piece, done);
    else {
      for (let at = 0, view = viewOf(piece); at < piece.length; at += scalar.bytes) {
        mask[cell] = scalar.read(view, at) ? 1 : 0;
        let axis = 0;
        for (; ++place[axis] === sides[axis] && axis < sides.length - 1; place[axis++] = 0)
          cell -= (sides[axis] - 1) * strides[axis];
        cell += strides[axis];
      }
    }
    done += count;
  }
  return { size, mask };
}

/** The start of a file whose data is to follow in C order. */
export function npyHeader(type: '<i4' | '<f8', shape: readonly number[]): Uint8Array {
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  const text = `${fields.padEnd(Math.ceil((fields.length + 11) / 64) * 64 - 11)}\n`;
  return Uint8Array.from(
    `${MAGIC}\x01\x00${String.fromCharCode(text.length & 255, text.length >> 8)}${text}`,
    (char) => char.charCodeAt(0),
  );
}
