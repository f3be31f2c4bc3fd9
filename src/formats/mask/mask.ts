/** A mask as its file stores it, and what the readers of all formats share. */
import { VoronetteError } from '../../core/errors.js';
import type { Gunzip } from '../byte-stream.js';
import type { Numbers } from '../samples.js';
import type { DecimalMark } from '../table/numbers.js';

/** A cell's size in the world, along each of the grid's axes. */
export interface Calibration {
  readonly spacing: readonly number[];
  readonly unit?: string;
}

export interface TiffTag {
  readonly tag: number;
  readonly type: number;
  readonly values: ArrayLike<number>;
}

/** Where a grid lies, to be carried from a mask to the files that are made of it. */
export interface Geometry {
  readonly calibration?: Calibration;
  /** The resolution and the GeoTIFF keys, as they were stored. */
  readonly tiffTags?: readonly TiffTag[];
  /** The header's fields on position and orientation, by their names in the standard. */
  readonly nifti?: { readonly version: 1 | 2; readonly fields: Readonly<Record<string, readonly number[]>> };
}

/** What an OpenEXR file says of itself, to be carried to another. */
export interface ExrFacts {
  /** Of the channels, in the order of a cell's values. */
  readonly names: readonly string[];
  readonly attributes?: ReadonlyMap<string, { readonly type: string; readonly bytes: Uint8Array }>;
}

/** A stored number stands for itself times the scale, plus the offset. */
export interface Scaling {
  readonly scale: number;
  readonly offset: number;
}

export interface StoredMask extends Geometry {
  /** x, y, z, … */
  readonly size: number[];
  /** One for each cell, x fastest. */
  readonly values: Numbers;
  /** Under `keepsChannels` there may be several for each, of which the last may be an alpha. */
  readonly channels?: number;
  readonly hasAlpha?: boolean;
  /** If they are a picture's levels, that of white. */
  readonly white?: number;
  /** Nothing in the file says what its axes are. */
  readonly isBareArray?: boolean;
  readonly exr?: ExrFacts;
  /** For each of a cell's values. They have not been applied. */
  readonly scalings?: readonly Scaling[];
  /** The value that the file itself names as no data. */
  readonly nodata?: number;
  /** Its compression or its colour model has changed its values, so that few zeros may be left. */
  readonly isLossy?: boolean;
  /** Its values depend on `byBrightness`. */
  readonly isColour?: boolean;
  /** It held integers beyond 2⁵³, of which neighbours may now be equal. */
  readonly isRounded?: boolean;
  /** How it was read, where that may surprise. */
  readonly notes?: readonly string[];
  /** What of it was passed over. */
  readonly warnings?: readonly string[];
}

/** An image's samples, upright, a pixel's together. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly hasAlpha: boolean;
  readonly data: Numbers;
}

/** What a host does for the readers. */
export interface Decoders {
  /** Unpacks a zlib stream of at most `length` bytes. Throws if it is damaged. */
  inflate(bytes: Uint8Array, length: number): Uint8Array | Promise<Uint8Array>;
  /** If it has a quicker one than `DecompressionStream`. */
  readonly gunzip?: Gunzip;
  /** One page or frame of an image that only sharp can decode, and how many the file has. */
  decodePixels(bytes: Uint8Array, page: number): Promise<Pixels & { pages: number }>;
}

export interface Reading extends Decoders {
  /** May refuse a grid by its header, before memory is taken for it. */
  checkSize(size: number[]): void;
  /** A colour is to be compared with a threshold, so its value is its brightest channel. */
  readonly byBrightness?: boolean;
  /** A picture is wanted as it is: all of a pixel's samples, and colours in place of a palette's indices. */
  readonly keepsChannels?: boolean;
  /** Which channels of an OpenEXR file. */
  readonly channels?: readonly string[];
  /** Which array of an .npz. */
  readonly array?: string;
  readonly decimal?: DecimalMark;
}

/** Whether a stream may hold data of this many bytes, as far as can be told before it is read. */
export type Extent = (length: number) => boolean;

/** The most that deflate can shrink anything by. */
export const DEFLATE_RATIO = 1032;

export const damaged = (cause: string): VoronetteError =>
  new VoronetteError(`it is damaged or cut off (${cause}); save or download it again`);

export const unsupported = (what: string, remedy: string): VoronetteError =>
  new VoronetteError(`${what} is unsupported; ${remedy}`);

export type Axis = readonly [letter: string, length: number];

const AXIS_WORDS: Partial<Record<string, string>> = { T: 'times', C: 'channels', S: 'colour samples' };

/** `axes` are named as tifffile names them, the slowest first. */
export function notAVolume(axes: readonly Axis[], remedy: string = ''): VoronetteError {
  const shown = axes.filter(([letter, length]) => length > 1 || 'YX'.includes(letter));
  const others = shown.flatMap(([letter, length]) =>
    AXIS_WORDS[letter] ? `${length} ${AXIS_WORDS[letter]}` : [],
  );
  return new VoronetteError(
    `its axes are ${shown.map(([letter]) => letter).join('')} (${shown.map(([, length]) => length).join('×')})` +
      `${others.length > 0 ? `, with ${others.join(' and ')}` : ''}, and a mask's are YX or ZYX; ` +
      `save one channel at one time${remedy}`,
  );
}

export const animationRefusal = (frames: number, width: number, height: number): VoronetteError =>
  notAVolume(
    [
      ['T', frames],
      ['Y', height],
      ['X', width],
    ],
    ', or the frames as a TIFF stack',
  );
