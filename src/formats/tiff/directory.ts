/**
 * The directories of a TIFF or BigTIFF file. Of the libraries, geotiff 3.0 refuses 64-bit integers and tifffile's
 * booleans, and misreads big-endian tiles with a predictor; tiff 7.1 and utif2 4.1 lack BigTIFF and want the whole file
 * in memory; and all three give one slice of a stack that has one directory.
 */
import { damaged, type TiffTag } from '../mask/mask.js';
import { scalarOf, viewOf } from '../scalars.js';
import { bytesAt, type Seekable } from '../seekable.js';

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  /** Not a tag of its own: tifffile puts its description after the user's. */
  secondDescription: -270,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  stripRows: 278,
  stripLengths: 279,
  xResolution: 282,
  yResolution: 283,
  planar: 284,
  resolutionUnit: 296,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  extraSamples: 338,
  sampleFormat: 339,
  subsampling: 530,
  depth: 32997,
  tileDepth: 32998,
  pixelScale: 33550,
  tiePoints: 33922,
  transformation: 34264,
  geoKeys: 34735,
  geoDoubles: 34736,
  geoText: 34737,
  gdalMetadata: 42112,
  noData: 42113,
};

export const TYPE = { text: 2, short: 3, long: 4, rational: 5, double: 12, long8: 16 };

/** The scalar behind each type of field, by its code. A rational is two of its scalar. */
export const FIELD_SCALARS = ',u1,u1,u2,u4,u4,i1,u1,i2,i4,i4,f4,f8,u4,,,u8,i8,u8'.split(',');
const isRational = (type: number): boolean => type === TYPE.rational || type === 10;

interface Entry {
  readonly type: number;
  readonly count: number;
  /** Its values if they fit, or else where they are. */
  readonly field: Uint8Array;
}

function unsignedAt(bytes: Uint8Array, at: number, width: number, littleEndian: boolean): number {
  return scalarOf(`u${width}`, littleEndian)!.read(viewOf(bytes), at);
}

/** One page's tags. Their values are read when they are asked for. */
export class Directory {
  constructor(
    readonly file: Seekable,
    readonly littleEndian: boolean,
    private readonly entries: ReadonlyMap<number, Entry>,
  ) {}

  has(tag: number): boolean {
    return this.entries.has(tag);
  }

  /** Empty if the tag is missing. A rational gives two. */
  numbers(tag: number): Float64Array {
    const scalar = scalarOf(FIELD_SCALARS[this.entries.get(tag)?.type ?? 0] ?? '', this.littleEndian);
    if (!scalar) return new Float64Array(0);
    const view = viewOf(this.bytes(tag, scalar.bytes));
    return new Float64Array(view.byteLength / scalar.bytes).map((_, at) =>
      scalar.read(view, at * scalar.bytes),
    );
  }

  number(tag: number, otherwise: number): number {
    const [first, second] = this.numbers(tag);
    return first === undefined ? otherwise : isRational(this.entries.get(tag)!.type) ? first / second : first;
  }

  text(tag: number): string {
    return this.has(tag) ? new TextDecoder().decode(this.bytes(tag, 1)).replace(/\0.*/s, '') : '';
  }

  /** Those of these tags that it has, to be written to another file. */
  copies(tags: readonly number[]): TiffTag[] {
    return tags
      .map((tag) => ({ tag, type: this.entries.get(tag)?.type ?? 0, values: this.numbers(tag) }))
      .filter(({ type, values }) => values.length > 0 && Object.values(TYPE).includes(type));
  }

  private bytes(tag: number, width: number): Uint8Array {
    const { type, count, field } = this.entries.get(tag)!;
    const length = count * width * (isRational(type) ? 2 : 1);
    if (length <= field.length) return field.subarray(0, length);
    return bytesAt(this.file, unsignedAt(field, 0, field.length, this.littleEndian), length);
  }
}

export function readDirectories(file: Seekable, most: number = Infinity): Directory[] {
  const start = bytesAt(file, 0, 8);
  const littleEndian = start[0] === 0x49;
  const isBig = unsignedAt(start, 2, 2, littleEndian) === 43;
  const [countWidth, wordWidth] = isBig ? [8, 8] : [2, 4];
  const entryWidth = 4 + 2 * wordWidth;
  const read = (at: number, width: number): number =>
    unsignedAt(bytesAt(file, at, width), 0, width, littleEndian);

  const directories: Directory[] = [];
  const seen = new Set<number>();
  for (let at = read(wordWidth, wordWidth); at !== 0 && directories.length < most;) {
    if (seen.has(at)) throw damaged('its pages form a circle');
    seen.add(at);
    const count = read(at, countWidth);
    if (count >= 2 ** 16) throw damaged(`a page has ${count} tags`);
    const bytes = bytesAt(file, at + countWidth, count * entryWidth + wordWidth);
    const entries = new Map<number, Entry>();
    for (let entry = 0; entry < count * entryWidth; entry += entryWidth) {
      const tag = unsignedAt(bytes, entry, 2, littleEndian);
      entries.set(tag === TAG.description && entries.has(tag) ? TAG.secondDescription : tag, {
        type: unsignedAt(bytes, entry + 2, 2, littleEndian),
        count: unsignedAt(bytes, entry + 4, wordWidth, littleEndian),
        field: bytes.subarray(entry + 4 + wordWidth, entry + entryWidth),
      });
    }
    directories.push(new Directory(file, littleEndian, entries));
    at = unsignedAt(bytes, count * entryWidth, wordWidth, littleEndian);
  }
  if (directories.length === 0) throw damaged('it has no pages');
  return directories;
}
