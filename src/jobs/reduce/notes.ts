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
