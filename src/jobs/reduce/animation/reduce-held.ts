/** An animation whose frames are all held at once, or a still picture that is to be a GIF. */
import { ColourTable } from '../../../core/animation/colour-table.js';
import { paletteBytes, packedPixels } from '../../../core/image.js';
import { reduceImage } from '../../../core/reduce/reduce.js';
import { clipOf } from '../../../formats/animation/clip.js';
import { wholeFile } from '../../../formats/animation/spool.js';
import { openGif } from '../../../formats/gif/read.js';
import { writeGif } from '../../../formats/gif/write-still.js';
import type { Picture } from '../../../formats/image/picture.js';
import { seekableOf } from '../../../formats/seekable.js';
import { atFullSize } from '../encode.js';
import type { FileOptions } from '../options.js';
import { preparePicture, storedResult } from '../prepare.js';
import type { ReducedFile, Workshop } from '../workshop.js';
import { HARD_EDGES, hardened, withHardColours } from './hard-edges.js';
import { reduceClip } from './reduce-clip.js';

/** It has the very pixels that a PNG would, but for soft ones. */
async function stillGif({ pool }: Workshop, source: Picture, given: FileOptions): Promise<ReducedFile> {
  const options = withHardColours(given);
  const prepared = preparePicture(source, options);
  const { picture, subject } = prepared;
  const hard = hardened(subject.data);
  const stored = hard ? undefined : storedResult(picture, options);
  const isStorable = stored && !hardened(stored.palette);
  const reduced = isStorable
    ? stored
    : await reduceImage(pool, { ...subject, data: hard ?? subject.data }, options);
  const result = atFullSize(reduced, prepared);
  const ours = await writeGif(pool, result, { ...options, onProgress: undefined });
  const isSame =
    result.psnr === Infinity && picture.data === source.data && !options.palette && !options.keep?.length;
  return {
    ...result,
    bytes: isSame && source.gif && source.gif.length < ours.length ? Uint8Array.from(source.gif) : ours,
    warnings: [
      ...(options.paletteWarnings ?? []),
      ...picture.warnings,
      ...(hard ? [HARD_EDGES] : []),
      ...result.warnings,
    ],
  };
}

export async function reduceHeld(
  workshop: Workshop,
  source: Picture,
  options: FileOptions,
): Promise<ReducedFile> {
  const { quality, maxBytes = Infinity, fps, inks } = options;
  if (!source.animation && quality === undefined && fps === undefined) {
    const file = await stillGif(
      workshop,
      source,
      maxBytes < Infinity ? { ...options, onProgress: undefined } : options,
    );
    if (file.bytes.length <= maxBytes) return file;
  }
  const stored = source.gif && source.animation && openGif(seekableOf(source.gif));
  const clip = { ...clipOf(source), storedFrame: stored?.storedFrame };
  const reduced = await reduceClip(workshop, clip, options, true);
  const bytes = wholeFile(reduced);
  reduced.body.close();

  const { width, height, frames, psnr, score, warnings } = reduced;
  const shown = [...reduced.shown];
  // A file that was passed on as it came shows what it showed.
  if (shown.length === 0)
    for await (const data of clip.frames()) shown.push(packedPixels({ width, height, data }));
  const table = new ColourTable(reduced.palette.map((colour) => (colour >>> 24 === 0 ? 0 : colour)));
  const counts = new Uint32Array(table.colours.length);
  for (const pixels of shown)
    for (let at = 0; at < pixels.length; at++) {
      const entry = table.entryOf(pixels[at]);
      if (entry >= 0) counts[entry]++;
    }
  const indices = new Uint8Array(width * height);
  table.index(shown[0], 0, indices);
  const palette = paletteBytes(reduced.palette);
  return {
    ...{ width, height, palette, indices, counts, psnr, score, warnings, bytes },
    inks: inks && Uint8Array.from(palette, (level, at) => inks[at] ?? level),
    animation: source.animation && { frames, shown },
  };
}
