/** NumPy's .npy files, versions 1 to 3. */
import { VoronetteError } from '../core/errors.js';
import type { ByteStream } from './byte-stream.js';
import { asLatin1 } from './image/format.js';
import { scalarOf, viewOf, type Scalar } from './scalars.js';
import { cutOff } from './seekable.js';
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

function scalarNamed(type: string): Scalar {
  const scalar = scalarOf(type.replace(/^[<>|=]/, ''), type[0] !== '>');
  if (scalar) return scalar;
  throw new VoronetteError(
    `its type ${quote(type)} is not a real number of up to 64 bits, and is unsupported; save it with .astype(float)`,
  );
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

/** The start of a file whose data is to follow in C order. */
export function npyHeader(type: `<${string}`, shape: readonly number[]): Uint8Array {
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  const text = `${fields.padEnd(Math.ceil((fields.length + 11) / 64) * 64 - 11)}\n`;
  return Uint8Array.from(
    `${MAGIC}\x01\x00${String.fromCharCode(text.length & 255, text.length >> 8)}${text}`,
    (char) => char.charCodeAt(0),
  );
}
