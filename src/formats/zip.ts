/** The members of a zip archive, as streams. The libraries for it want the whole archive, or each member whole. */
import { VoronetteError } from '../core/errors.js';
import { bytesOf, viewOf } from './scalars.js';
import { bytesAt, checkWithin, cutOff, piecesAt, type Seekable } from './seekable.js';

export interface ZipMember {
  readonly name: string;
  readonly method: number;
  readonly checksum: number;
  /** Unpacked. */
  readonly length: number;
  readonly packedLength: number;
  readonly headerAt: number;
}

const [ENTRY, END, END_64_LOCATOR] = [0x02014b50, 0x06054b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
/** A field that holds this has its real value among the entry's 64-bit extras. */
const OVERFLOW = 0xffffffff;

export const isZip = (start: Uint8Array): boolean =>
  start[0] === 0x50 && start[1] === 0x4b && [3, 5].includes(start[2]) && start[3] === start[2] + 1;

const longAt = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function readDirectory(file: Seekable): Uint8Array {
  const tailLength = Math.min(file.length, 2 ** 16 + 42);
  const tail = viewOf(bytesAt(file, file.length - tailLength, tailLength));
  let end = tailLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== END) end--;
  if (end < 0) throw cutOff();
  if (end < 20 || tail.getUint32(end - 20, true) !== END_64_LOCATOR)
    return bytesAt(file, tail.getUint32(end + 16, true), tail.getUint32(end + 12, true));
  const wide = viewOf(bytesAt(file, longAt(tail, end - 12), 56));
  return bytesAt(file, longAt(wide, 48), longAt(wide, 40));
}

export function listZip(file: Seekable): ZipMember[] {
  const directory = readDirectory(file);
  const view = viewOf(directory);
  const members: ZipMember[] = [];
  for (let at = 0; at + 46 <= directory.length && view.getUint32(at, true) === ENTRY;) {
    const extras = at + 46 + view.getUint16(at + 28, true);
    const end = extras + view.getUint16(at + 30, true);
    let wide = extras;
    while (wide < end && view.getUint16(wide, true) !== 1) wide += 4 + view.getUint16(wide + 2, true);
    wide -= 4;
    const [length, packedLength, headerAt] = [24, 20, 42]
      .map((field) => view.getUint32(at + field, true))
      .map((value) => (value === OVERFLOW ? longAt(view, (wide += 8)) : value));
    members.push({
      name: new TextDecoder().decode(directory.subarray(at + 46, extras)),
      method: view.getUint16(at + 8, true) & 1 ? -1 : view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      length,
      packedLength,
      headerAt,
    });
    at = end + view.getUint16(at + 32, true);
  }
  return members;
}

/** For `openStream`. A deflated member is dressed as a gzip file, which has it unpacked and its checksum checked. */
export function* memberPieces(file: Seekable, member: ZipMember): Generator<Uint8Array> {
  const { method, checksum, length, packedLength, headerAt } = member;
  if (method !== STORED && method !== DEFLATED)
    throw new VoronetteError('its compression or encryption is unsupported; save it with numpy.savez');
  const header = viewOf(bytesAt(file, headerAt, 30));
  const start = headerAt + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  checkWithin(file, start, packedLength);
  if (method === DEFLATED) yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 255);
  yield* piecesAt(file, start, packedLength);
  if (method === DEFLATED) yield bytesOf(Uint32Array.of(checksum, length));
}
