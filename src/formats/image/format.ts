/** An image's format, told by its first bytes: extensions are often wrong. */

const SIGNATURES = {
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  WebP: /^RIFF....WEBP/s,
  TIFF: /^(II[*+]\0|MM\0[*+])/,
  AVIF: /^....ftyp(avi[fs]|mif1|msf1)/s,
  GIF: /^GIF8[79]a/,
  BMP: /^BM.{12}[\f(48@l|]\0\0\0/s,
  PPM: /^P[1-6]\s+[#\d]/,
};

export type ImageFormat = keyof typeof SIGNATURES;

export const IMAGE_FORMATS = Object.keys(SIGNATURES) as ImageFormat[];

/** One character a byte. */
export const asLatin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

export function imageFormatOf(bytes: Uint8Array): ImageFormat | undefined {
  const start = asLatin1(bytes.subarray(0, 20));
  return IMAGE_FORMATS.find((format) => SIGNATURES[format].test(start));
}
