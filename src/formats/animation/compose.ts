/** Puts together the whole frames of an APNG or a WebP from the parts that the file holds. */
import { erase, type Rectangle, type Size } from '../../core/animation/change.js';
import type { Disposal } from '../../core/animation/screen.js';
import { VoronetteError } from '../../core/errors.js';
import type { Image } from '../../core/image.js';

export interface Part extends Rectangle {
  readonly delay: number;
  readonly disposal: Disposal;
  /** Whether it is laid over the screen, or replaces its area. */
  readonly blends: boolean;
}

export const damaged = (cause: string): VoronetteError =>
  new VoronetteError(`the image is damaged or cut off (${cause}); export or download it again`);

export function checkParts(parts: readonly Part[], size: Size): void {
  const outside = parts.findIndex(
    ({ left, top, width, height }) => left + width > size.width || top + height > size.height,
  );
  if (outside >= 0) throw damaged(`frame ${outside + 1} lies outside the picture`);
}

function draw(canvas: Uint8ClampedArray, across: number, part: Part, source: Image['data']): void {
  const { left, top, width, height, blends } = part;
  for (let y = 0; y < height; y++) {
    const start = 4 * ((top + y) * across + left);
    const row = source.subarray(4 * y * width, 4 * (y + 1) * width);
    if (!blends) canvas.set(row, start);
    for (let from = 0, to = start; blends && from < row.length; from += 4, to += 4) {
      const over = row[from + 3];
      if (over === 0) continue;
      const under = (canvas[to + 3] * (255 - over)) / 255;
      for (let k = 0; k < 3; k++)
        canvas[to + k] =
          under === 0 ? row[from + k] : (row[from + k] * over + canvas[to + k] * under) / (over + under);
      canvas[to + 3] = over + under;
    }
  }
}

export async function* composeParts<Own extends Part>(
  size: Size,
  parts: readonly Own[],
  decode: (part: Own) => Promise<Image>,
): AsyncGenerator<Uint8ClampedArray> {
  let ground = new Uint8ClampedArray(4 * size.width * size.height);
  for (const [at, part] of parts.entries()) {
    const { width, height, data } = await decode(part);
    if (width !== part.width || height !== part.height)
      throw damaged(`frame ${at + 1} is not of its stated size`);
    const frame = ground.slice();
    draw(frame, size.width, part, data);
    yield frame;
    if (part.disposal === 'leave') ground = frame;
    if (part.disposal === 'clear') erase(new Int32Array((ground = frame.slice()).buffer), size.width, part);
  }
}
