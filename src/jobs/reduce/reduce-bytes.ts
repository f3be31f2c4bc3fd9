/** The whole reducing job: from the bytes of an image file to those of its reduced form. */
import { paletteBytes } from '../../core/image.js';
import { openClip } from '../../formats/animation/open.js';
import { wholeFile, type SpooledFile } from '../../formats/animation/spool.js';
import type { Picture } from '../../formats/image/picture.js';
import { seekableOf, type Seekable } from '../../formats/seekable.js';
import type { ReducedClip } from './animation/reduce-clip.js';
import type { FileOptions, OutputFormat } from './options.js';
import { reducePicture, type Workshop } from './reduce-picture.js';

export interface DecodingWorkshop extends Workshop {
  decodeImage(file: Uint8Array): Promise<Picture>;
}

/** A reduced file and the facts about it. It is plain data, and can be sent between threads. */
export interface Reduced {
  readonly bytes: Uint8Array;
  readonly format: OutputFormat;
  readonly width: number;
  /** Of one frame. */
  readonly height: number;
  /** In the file, where repeated ones are merged. */
  readonly frames: number;
  /** RGBA bytes. Of an animation with local palettes, the first. */
  readonly palette: Uint8Array;
  /** Present if frames have colours besides those of `palette`. */
  readonly localPalettes?: true;
  /** In decibels; Infinity if no pixel changed. */
  readonly psnr: number;
  /** In SSIMULACRA 2. It is worked out only for a quality or a limit on bytes. */
  readonly score?: number;
  /** What the user should know about the result, each a line of text. */
  readonly warnings: readonly string[];
}

/** The same for a file that may be too large to hold. Whoever gets it closes its body. */
export type Spooled = Omit<Reduced, 'bytes'> & { readonly file: SpooledFile };

function spooledOf(clip: ReducedClip, format: OutputFormat): Spooled {
  const { width, height, frames, psnr, score, warnings, head, body } = clip;
  const palette = paletteBytes(clip.palette);
  const local = clip.hasLocalPalettes && ({ localPalettes: true } as const);
  return { file: { head, body }, format, width, height, frames, palette, ...local, psnr, score, warnings };
}

export function inMemory({ file, ...facts }: Spooled): Reduced {
  const bytes = wholeFile(file);
  file.body.close();
  return { bytes, ...facts };
}

/** Undefined unless the file is an animation. */
export async function reduceAnimated(
  workshop: DecodingWorkshop,
  file: Seekable,
  options: FileOptions,
): Promise<Spooled | undefined> {
  const clip = await openClip(workshop.pool, file, workshop.decodeImage);
  if (!clip) return undefined;
  workshop.pool.warmUp(options.threads);
  const format = options.format ?? (clip.gif || options.fps ? 'gif' : 'png');
  const { reduceClip } = await import('./animation/reduce-clip.js');
  return spooledOf(await reduceClip(workshop, clip, { ...options, format }), format);
}

/** Makes one animation of still pictures, in the order given, at `options.fps`. */
export async function reduceFrames(
  workshop: DecodingWorkshop,
  files: readonly { name: string; read(): Promise<Uint8Array> }[],
  options: FileOptions,
): Promise<Spooled> {
  const format = options.format ?? 'gif';
  const frames = files.map(({ name, read }) => ({
    name,
    load: async () => workshop.decodeImage(await read()),
  }));
  const { reduceSequence } = await import('./animation/sequence.js');
  return spooledOf(await reduceSequence(workshop, frames, { ...options, format }), format);
}

export async function reduceBytes(
  workshop: DecodingWorkshop,
  file: Uint8Array,
  options: FileOptions,
): Promise<Reduced> {
  const animated = await reduceAnimated(workshop, seekableOf(file), options);
  if (animated) return inMemory(animated);
  const format = options.format ?? (options.fps ? 'gif' : 'png');
  const picture = await workshop.decodeImage(file);
  const { bytes, width, height, palette, psnr, score, warnings } = await reducePicture(workshop, picture, {
    ...options,
    format,
  });
  return { bytes, format, width, height, frames: 1, palette, psnr, score, warnings };
}
