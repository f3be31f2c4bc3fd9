/** Which of an input's metadata goes into the output. */
import { uprightNote, xmpIn } from '../../formats/image/metadata.js';
import type { Note, Picture } from '../../formats/image/picture.js';
import type { FileOptions } from './options.js';

const NAMES: Partial<Record<string, string>> = { eXIf: 'Exif', tEXt: 'text', zTXt: 'text', iTXt: 'text' };

const nameOf = (note: Note): string => (xmpIn(note) ? 'XMP' : (NAMES[note.type] ?? `${note.type} chunk`));

/** The warning names what was asked for and cannot be kept. */
export function notesToKeep(
  { metadata, notes: already }: Picture,
  { metadata: wanted, format = 'png' }: FileOptions,
): { notes: readonly Note[] | undefined; warnings: string[] } {
  if (wanted !== 'all' || !metadata) return { notes: already, warnings: [] };
  const fits = (note: Note): boolean =>
    format === 'png' || (format === 'webp' && ['Exif', 'XMP'].includes(nameOf(note)));
  const lost = new Set([...metadata.notes.filter((note) => !fits(note)).map(nameOf), ...metadata.lost]);
  return {
    notes: metadata.notes.filter(fits).map(uprightNote),
    warnings:
      lost.size > 0 ? [`some metadata cannot go into the ${format} file: its ${[...lost].join(', ')}`] : [],
  };
}

/** pngquant keeps text, private chunks and a file's word that it is in sRGB; but not Exif, nor the time of its last change. */
export function notesAsPngquant({ metadata }: Picture): Note[] {
  const srgb = [
    { type: 'gAMA', data: Uint8Array.of(0, 0, 0xb1, 0x8f) },
    { type: 'sRGB', data: Uint8Array.of(0) },
  ];
  const others = (metadata?.notes ?? []).filter(({ type }) => type !== 'eXIf' && type !== 'tIME');
  return [...(metadata?.saysSrgb ? srgb : []), ...others.map(uprightNote)];
}
