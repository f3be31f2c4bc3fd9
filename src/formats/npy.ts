/** NumPy's .npy files, versions 1 to 3. */
import { VoronetteError } from '../core/errors.js';
import type { ByteStream } from './byte-stream.js';
import { asLatin1 } from './image/format.js';
import { scalarOf, viewOf, type Scalar } from './scalars.js';
import { cutOff } from './seekable.js';
import { decodeText, quote } from './text.js';

const MAGIC = '\x93NUMPY';
const MAX_HEADER_BYTES = 1 << 20;

/** A field of a record. One with neither `scalar` nor `text` is only stepped over. */
export interface RecordField {
  readonly name?: string;
  readonly bytes: number;
  readonly scalar?: Scalar;
  text?(bytes: Uint8Array): string;
}

export interface NpyHeader {
  /** One, a scalar without a name, unless the array is structured. */
  readonly fields: readonly RecordField[];
  readonly shape: readonly number[];
  readonly fortranOrder: boolean;
}

export const isNpy = (start: Uint8Array): boolean => asLatin1(start.subarray(0, MAGIC.length)) === MAGIC;

const damagedHeader = (): VoronetteError =>
  new VoronetteError('its .npy header is damaged; save it again with numpy.save');

const scalarNamed = (type: string): Scalar | undefined =>
  scalarOf(type.replace(/^[<>|=]/, ''), type[0] !== '>');

function plainField(type: string): RecordField {
  const scalar = scalarNamed(type);
  if (scalar) return { scalar, bytes: scalar.bytes };
  throw new VoronetteError(
    `its type ${quote(type)} is not a real number of up to 64 bits, and is unsupported; save it with .astype(float)`,
  );
}

function memberOf(name: string, type: string): RecordField {
  const [, kind, length] = /^[<>|=]?([a-zA-Z])(\d{1,6})(?:\[\w+\])?$/.exec(type) ?? [];
  if (!kind || kind === 'O')
    throw new VoronetteError(
      `its field ${quote(name)} holds Python objects, which is unsupported; leave it out`,
    );
  const wide = (bytes: Uint8Array): string =>
    Array.from({ length: bytes.length / 4 }, (_, at) =>
      String.fromCodePoint(Math.min(0x10ffff, viewOf(bytes).getUint32(4 * at, type[0] !== '>'))),
    ).join('');
  const decode = kind === 'U' ? wide : kind === 'S' ? decodeText : undefined;
  return {
    name,
    bytes: Number(length) * (kind === 'U' ? 4 : 1),
    scalar: scalarNamed(type),
    text: decode && ((bytes): string => decode(bytes).replace(/\0+$/, '')),
  };
}

/** A field that is a short array, such as a position, gives a column for each element. */
function membersOf(list: string): RecordField[] {
  if (/, *\[/.test(list))
    throw new VoronetteError('its fields have fields of their own, which is unsupported; save plain columns');
  const members = [...list.matchAll(/\((?:'([^']*)'|"([^"]*)"), *'([^']+)'(?:, *\(([\d, ]*)\))?\)/g)];
  if (members.length === 0) throw damagedHeader();
  return members.flatMap(([, plain, quoted, type, shape]) => {
    const member = memberOf(plain ?? quoted, type);
    const count = (shape?.match(/\d+/g) ?? []).reduce((product, side) => product * Number(side), 1);
    if (count === 1 || count > 16)
      return count === 1 ? member : { name: member.name, bytes: count * member.bytes };
    const letters = count > 3 ? '' : /^(rgb|colou?r)$/i.test(member.name!) ? 'rgb' : 'xyz';
    return Array.from({ length: count }, (_, at) => ({
      ...member,
      name: `${member.name}_${letters[at] ?? at}`,
    }));
  });
}

export async function readNpyHeader(stream: ByteStream): Promise<NpyHeader> {
  const start = await stream.peek(12);
  if (start.length < 12) throw cutOff();
  const wide = start[6] > 1;
  const length = wide ? viewOf(start).getUint32(8, true) : viewOf(start).getUint16(8, true);
  await stream.take(wide ? 12 : 10);
  const text = decodeText(await stream.take(Math.min(length, MAX_HEADER_BYTES)));

  const type = /'descr': *(?:'([^']+)'|\[(.+)\])/.exec(text);
  const order = /'fortran_order': *(True|False)/.exec(text);
  const shape = /'shape': *\(([\d, L]*)\)/.exec(text);
  if (!type || !order || !shape || length > MAX_HEADER_BYTES) throw damagedHeader();
  return {
    fields: type[1] ? [plainField(type[1])] : membersOf(type[2]),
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
