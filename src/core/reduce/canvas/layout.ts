/** Where a picture goes when it is resized. */
import { VoronetteError } from '../../errors.js';
import type { CanvasSettings } from './options.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  /** Of the result. */
  readonly canvas: Size;
  /** Of the whole picture once scaled. It is centred on the canvas, which crops or pads it. */
  readonly scaled: Size;
}

const MAX_PIXELS = 250e6;

export function layOut(source: Size, { width, height, fit }: CanvasSettings): Layout {
  const factors = [width && width / source.width, height && height / source.height].filter(
    (factor) => factor !== undefined,
  );
  const factor = factors.length === 0 ? 1 : fit === 'cover' ? Math.max(...factors) : Math.min(...factors);
  const scaled = {
    width: Math.max(1, Math.round(source.width * factor)),
    height: Math.max(1, Math.round(source.height * factor)),
  };
  const canvas = width && height && fit !== 'inside' ? { width, height } : scaled;
  if (canvas.width * canvas.height > MAX_PIXELS) {
    throw new VoronetteError(
      `resized, it would have ${canvas.width}×${canvas.height} pixels, and the limit is ${MAX_PIXELS / 1e6} megapixels; ask for a smaller size`,
    );
  }
  return { canvas, scaled };
}
