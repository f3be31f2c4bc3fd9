/** What a file says besides its pixels. Whatever its format, that is held as the PNG chunks that would say it. */
import { joinBytes } from '../byte-stream.js';
import { viewOf } from '../scalars.js';
import { densityIn, densityOf, uprightExif } from './exif.js';
import { asLatin1 } from './format.js';
import type { Carried, Metadata, Note } from './picture.js';

/** Chunks about the pixels' coding and colours, which the output has its own of or no use for. */
const OF_THE_PIXELS =
  /^([A-Z]...|tRNS|gAMA|cHRM|sRGB|iCCP|cICP|mDCV|cLLI|sBIT|bKGD|hIST|sPLT|pHYs|acTL|fcTL|fdAT|iDOT)$/;
/** A chunk whose last letter is a capital is void once the pixels change, but for these. */
const ALWAYS_TRUE = /^(tIME|sCAL|sTER)$/;

const XMP_KEYWORD = 'XML:com.adobe.xmp';
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** An uncompressed iTXt, in no language. */
const textNote = (keyword: string, text: Uint8Array): Note => ({
  type: 'iTXt',
  data: joinBytes([encode(`${keyword}\0\0\0\0\0`), text]),
});

/** The packet, if the note is XMP and is not compressed. */
export function xmpIn({ type, data }: Note): Uint8Array | undefined {
  const start = `${XMP_KEYWORD}\0\0`;
  if (type !== 'iTXt' || asLatin1(data.subarray(0, start.length)) !== start) return undefined;
  return data.subarray(data.indexOf(0, data.indexOf(0, start.length + 1) + 1) + 1);
}

/** As it must read beside pixels that have been turned upright. */
export function uprightNote(note: Note): Note {
  if (note.type === 'eXIf') return { ...note, data: uprightExif(note.data) };
  const xmp = xmpIn(note);
  if (!xmp) return note;
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(xmp);
  const upright = text.replace(/(?<=tiff:Orientation(?:=["']|>))[2-8]/g, '1');
  return upright === text ? note : textNote(XMP_KEYWORD, encode(upright));
}

export function metadataOfPng(chunks: readonly Note[]): Metadata {
  const others = chunks.filter(({ type }) => /^[a-z]{4}$/i.test(type) && !OF_THE_PIXELS.test(type));
  const mayBeCopied = ({ type }: Note): boolean => type[3] >= 'a' || ALWAYS_TRUE.test(type);
  return {
    notes: others.filter(mayBeCopied).map(({ type, data }) => ({ type, data })),
    lost: [...new Set(others.filter((chunk) => !mayBeCopied(chunk)).map(({ type }) => `${type} chunk`))],
    saysSrgb: chunks.some(({ type }) => type === 'sRGB'),
  };
}

/** A JPEG's segments of one kind, from before its pixels. */
function jpegSegments(file: Uint8Array, marker: number): Uint8Array[] {
  const found: Uint8Array[] = [];
  if (file[0] !== 0xff || file[1] !== 0xd8) return found;
  for (let at = 2; at + 4 <= file.length && file[at] === 0xff && file[at + 1] !== 0xda;) {
    const end = file[at + 1] === 0xff ? at + 1 : at + 2 + viewOf(file).getUint16(at + 2);
    if (file[at + 1] === marker) found.push(file.subarray(at + 4, end));
    at = end;
  }
  return found;
}

/** As a decoder hands them over. */
export interface Blocks {
  readonly exif?: Uint8Array;
  readonly xmp?: Uint8Array;
  readonly iptc?: Uint8Array;
}

const withoutPrefix = (exif: Uint8Array): Uint8Array =>
  asLatin1(exif.subarray(0, 6)) === 'Exif\0\0' ? exif.subarray(6) : exif;

/** IPTC has no chunk of its own. ImageMagick and ExifTool read it from this text. */
function iptcNote(iptc: Uint8Array): Note {
  const block = asLatin1(iptc.subarray(0, 14)) === 'Photoshop 3.0\0' ? iptc.subarray(14) : iptc;
  const hex = Array.from(
    block,
    (byte, at) => (at % 36 === 0 ? '\n' : '') + byte.toString(16).padStart(2, '0'),
  );
  const length = String(block.length).padStart(8);
  return { type: 'tEXt', data: encode(`Raw profile type iptc\0\niptc\n${length}${hex.join('')}\n`) };
}

/** Of any file but a PNG. */
export function metadataOf(file: Uint8Array, { exif, xmp, iptc }: Blocks): Metadata {
  const comments = jpegSegments(file, 0xfe).map((bytes): Note => {
    const text = bytes.filter(Boolean);
    const isUtf8 = text.some((byte) => byte > 127) && !new TextDecoder().decode(text).includes('\ufffd');
    return isUtf8
      ? textNote('Comment', text)
      : { type: 'tEXt', data: joinBytes([encode('Comment\0'), text]) };
  });
  const notes = [
    exif && { type: 'eXIf', data: withoutPrefix(exif) },
    xmp && textNote(XMP_KEYWORD, xmp),
    iptc && iptcNote(iptc),
    ...comments,
  ];
  return { notes: notes.filter((note) => note !== undefined), lost: [] };
}

/** Both densities, along the stored axes: from a TIFF's tags, a JPEG's JFIF segment, or Exif. */
export function storedDensity(file: Uint8Array, { exif }: Blocks): Carried['density'] {
  if (/^(II|MM)/.test(asLatin1(file.subarray(0, 2)))) return densityIn(file);
  const jfif = jpegSegments(file, 0xe0).find(
    (segment) => segment.length >= 12 && asLatin1(segment.subarray(0, 5)) === 'JFIF\0',
  );
  const own = jfif && densityOf(viewOf(jfif).getUint16(8), viewOf(jfif).getUint16(10), jfif[7] + 1);
  return (exif && densityIn(withoutPrefix(exif))) ?? own;
}
