/** Sound files that cannot be read. */
import { VoronetteError } from '../../core/errors.js';
import { asLatin1 } from './format.js';

/** As against one that is damaged. */
export class UnsupportedError extends VoronetteError {
  constructor(what: string) {
    super(`${what} is unsupported; convert it to PNG first`);
  }
}

/* eslint-disable no-control-regex -- signatures are bytes */
const STRANGERS: Record<string, RegExp> = {
  HEIC: /^....ftyp(?!avi[fs])(....){0,8}?he[iv][cxms]/s,
  'JPEG XL': /^(\xff\n|\0\0\0\fJXL )/,
  'JPEG 2000': /^(\xff\x4f\xff\x51|\0\0\0\fjP {2})/,
  Photoshop: /^8BPS/,
  OpenEXR: /^v\/1\x01/,
  'Radiance HDR': /^#\?(RADIANCE|RGBE)/,
  QOI: /^qoif/,
  DDS: /^DDS \|/,
  ICO: /^\0\0\x01\0[^\0]\0/,
  PAM: /^P7\s/,
  PDF: /^%PDF-/,
};

/** Throws for a picture in a format that is known, and not read. */
export function refuseOtherFormats(bytes: Uint8Array): void {
  const start = asLatin1(bytes.subarray(0, 48));
  const isTga = asLatin1(bytes.subarray(-18, -2)) === 'TRUEVISION-XFILE';
  const name = Object.keys(STRANGERS).find((format) => STRANGERS[format].test(start)) ?? (isTga && 'TGA');
  if (name) throw new UnsupportedError(`its format, ${name},`);
}

export const isAnimatedAvif = (bytes: Uint8Array): boolean =>
  /^....ftyp(....){0,8}?(avis|msf1)/s.test(asLatin1(bytes.subarray(0, 48)));
