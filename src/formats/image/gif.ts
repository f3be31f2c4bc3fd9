/** Writes GIF, still or animated, with exactly the given palette. */
import { GifWriter } from 'omggif';
import { VoronetteError } from '../../core/errors.js';
import { changedPart, frameCount, type IndexedPicture } from './picture.js';

const [LEAVE, CLEAR] = [1, 2];

/** The palette's alphas must all be 0 or 255. */
export function writeGif(picture: IndexedPicture): Uint8Array<ArrayBuffer> {
  const { width, palette, indices, animation } = picture;
  const frames = frameCount(picture);
  const height = picture.height / frames;
  if (Math.max(width, height) > 65535)
    throw new VoronetteError('a GIF is at most 65535 pixels a side; write a PNG');
  const entries = palette.length / 4;
  const colours = Array.from({ length: Math.max(2, 2 ** Math.ceil(Math.log2(entries))) }, (_, entry) =>
    entry < entries ? (palette[4 * entry] << 16) | (palette[4 * entry + 1] << 8) | palette[4 * entry + 2] : 0,
  );
  const clear = colours.findIndex((_, entry) => palette[4 * entry + 3] === 0);

  // A code takes at most 12 bits, and stands for at least one pixel.
  const file = new Uint8Array(1024 + 64 * frames + Math.ceil(1.52 * indices.length));
  // The file counts the repeats after the first play.
  const loop =
    !animation || animation.plays === 1 ? undefined : Math.min(65535, Math.max(0, animation.plays - 1));
  const writer = new GifWriter(file, width, height, { palette: colours, loop });
  for (let frame = 0; frame < frames; frame++) {
    // A transparent pixel shows the frame before, so where there are any, each frame is whole and is cleared after.
    const whole = {
      left: 0,
      top: 0,
      width,
      height,
      indices: indices.subarray(frame * width * height, (frame + 1) * width * height),
    };
    const part = clear < 0 ? changedPart(picture, frame) : whole;
    writer.addFrame(part.left, part.top, part.width, part.height, part.indices as unknown as number[], {
      delay: Math.min(65535, Math.round((animation?.delays[frame] ?? 0) / 10)),
      transparent: clear < 0 ? undefined : clear,
      disposal: clear < 0 ? LEAVE : CLEAR,
    });
  }
  return file.slice(0, writer.end());
}
