/**
 * OpenEXR's headers. The format is read and written here because its libraries, hdrify and parse-exr, need a later
 * Node than 20.
 */
import { damaged, unsupported } from '../mask/mask.js';
import { viewOf } from '../scalars.js';
import { cutOff } from '../seekable.js';

export const MAGIC = [0x76, 0x2f, 0x31, 0x01];
const MULTIPART = 0x1000;

/** By their codes. */
export const PIXEL_TYPES = ['u4', 'f2', 'f4'] as const;

export interface Channel {
  readonly name: string;
  readonly type: (typeof PIXEL_TYPES)[number];
  /** The lossy compressions then take its values as they are. */
  readonly isPerceptual?: boolean;
  readonly isSubsampled?: boolean;
}

export interface Attribute {
  readonly type: string;
  readonly bytes: Uint8Array;
}

export interface Part {
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly channels: readonly Channel[];
  /** Where its table of chunks starts, and how many bytes stand before each chunk's own header. */
  readonly table: number;
  readonly prefix: number;
}

/** A rectangle of pixels that is compressed as one. */
export interface Block {
  readonly width: number;
  readonly height: number;
  readonly channels: readonly Channel[];
}

export const isExr = (start: Uint8Array): boolean => MAGIC.every((byte, at) => start[at] === byte);

/** Reads its way through little-endian bytes. */
export class Cursor {
  constructor(
    private readonly bytes: Uint8Array,
    public at: number = 0,
  ) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  take(length: number): Uint8Array {
    if (!(length >= 0 && this.at + length <= this.bytes.length)) throw cutOff();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  short(): number {
    return viewOf(this.take(2)).getUint16(0, true);
  }

  int(): number {
    return viewOf(this.take(4)).getInt32(0, true);
  }

  long(): number {
    return Number(viewOf(this.take(8)).getBigUint64(0, true));
  }

  text(): string {
    const length = this.bytes.indexOf(0, this.at) - this.at;
    if (length < 0) throw cutOff();
    return new TextDecoder().decode(this.take(length + 1).subarray(0, length));
  }
}

export function attributeOf({ attributes }: Pick<Part, 'attributes'>, name: string): Cursor {
  const found = attributes.get(name);
  if (!found) throw damaged(`its header has no ${name}`);
  return new Cursor(found.bytes);
}

function readChannels(list: Cursor): Channel[] {
  const channels: Channel[] = [];
  for (let name: string; (name = list.text()) !== '';) {
    const [code, flags, across, down] = [list.int(), list.int(), list.int(), list.int()];
    const type = PIXEL_TYPES[code];
    if (!type) throw damaged(`a channel has the type ${code}`);
    channels.push({ name, type, isPerceptual: (flags & 255) > 0, isSubsampled: across !== 1 || down !== 1 });
  }
  return channels;
}

export function readParts(file: Uint8Array): Part[] {
  const cursor = new Cursor(file, MAGIC.length);
  const version = cursor.int();
  if ((version & 255) !== 2) throw unsupported(`version ${version & 255} of OpenEXR`, 'save it as version 2');
  const isMultipart = (version & MULTIPART) !== 0;
  const headers: Map<string, Attribute>[] = [];
  do {
    const attributes = new Map<string, Attribute>();
    for (let name: string; (name = cursor.text()) !== '';)
      attributes.set(name, { type: cursor.text(), bytes: cursor.take(cursor.int()) });
    headers.push(attributes);
  } while (isMultipart && file[cursor.at] !== 0);
  cursor.take(Number(isMultipart));
  return headers.map((attributes) => {
    const table = cursor.at;
    if (isMultipart) cursor.take(8 * attributeOf({ attributes }, 'chunkCount').int());
    const channels = readChannels(attributeOf({ attributes }, 'channels'));
    return { attributes, channels, table, prefix: isMultipart ? 4 : 0 };
  });
}
