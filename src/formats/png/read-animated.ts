/** Animated PNG, of which sharp reads only the first frame. Each frame is made a PNG of its own for sharp to decode. */
import { VoronetteError } from '../../core/errors.js';
import type { Image } from '../../core/image.js';
import { checkLimits, type Animation, type Rectangle } from '../image/picture.js';
import { viewOf } from '../scalars.js';
import { headerOf, type Chunk } from './chunks.js';
import { bigEndian, type NewChunk } from './write.js';

interface Frame extends Rectangle {
  readonly delay: number;
  readonly disposal: number;
  readonly blends: boolean;
  readonly data: Uint8Array[];
}

const [TO_BACKGROUND, TO_PREVIOUS] = [1, 2];

export const isAnimated = (chunks: readonly Chunk[]): boolean => chunks.some(({ type }) => type === 'acTL');

function listFrames(chunks: readonly Chunk[], width: number, height: number): Frame[] {
  const frames: Frame[] = [];
  for (const { type, data } of chunks) {
    // Image data before the first frame control is a still for programs that cannot animate.
    if (type === 'IDAT' || type === 'fdAT') frames.at(-1)?.data.push(data.subarray(type === 'fdAT' ? 4 : 0));
    if (type !== 'fcTL') continue;
    if (data.length !== 26) throw new VoronetteError(`frame ${frames.length + 1} has no proper header`);
    const view = viewOf(data);
    const part = {
      width: view.getUint32(4),
      height: view.getUint32(8),
      left: view.getUint32(12),
      top: view.getUint32(16),
    };
    if (part.left + part.width > width || part.top + part.height > height)
      throw new VoronetteError(`frame ${frames.length + 1} lies outside the picture`);
    frames.push({
      ...part,
      delay: (1000 * view.getUint16(20)) / (view.getUint16(22) || 100),
      disposal: data[24],
      blends: data[25] === 1,
      data: [],
    });
  }
  return frames;
}

function draw(
  canvas: Uint8ClampedArray,
  canvasWidth: number,
  { left, top, width, height, blends }: Frame,
  source: Image['data'],
): void {
  for (let y = 0, from = 0; y < height; y++) {
    for (let to = 4 * ((top + y) * canvasWidth + left), end = to + 4 * width; to < end; to += 4, from += 4) {
      const over = source[from + 3];
      const under = blends ? (canvas[to + 3] * (255 - over)) / 255 : 0;
      for (let k = 0; k < 3; k++)
        canvas[to + k] =
          under === 0
            ? source[from + k]
            : (source[from + k] * over + canvas[to + k] * under) / (over + under);
      canvas[to + 3] = over + under;
    }
  }
}

export async function readAnimatedPng(
  chunks: readonly Chunk[],
  decode: (still: NewChunk[]) => Promise<Image>,
): Promise<Image & { animation: Animation }> {
  const { width, height } = headerOf(chunks);
  const control = chunks.find(({ type, data }) => type === 'acTL' && data.length === 8);
  const claimed = control ? viewOf(control.data).getUint32(0) : 0;
  checkLimits(width, height, claimed);
  const frames = listFrames(chunks, width, height);
  if (!control || frames.length !== claimed)
    throw new VoronetteError(`it has ${frames.length} of its ${claimed} frames`);

  const shared = chunks
    .filter(({ type }) => ['PLTE', 'tRNS', 'iCCP'].includes(type))
    .map(({ type, data }): NewChunk => [type, [data]]);
  const data = new Uint8ClampedArray(4 * width * height * frames.length);
  let canvas = new Uint8ClampedArray(4 * width * height);
  for (const [index, frame] of frames.entries()) {
    const still = await decode([
      ['IHDR', [bigEndian(frame.width), bigEndian(frame.height), chunks[0].data.subarray(8)]],
      ...shared,
      ['IDAT', frame.data],
    ]);
    const next = frame.disposal === TO_PREVIOUS ? canvas.slice() : canvas;
    draw(canvas, width, frame, still.data);
    data.set(canvas, index * canvas.length);
    if (frame.disposal === TO_BACKGROUND)
      draw(canvas, width, { ...frame, blends: false }, new Uint8Array(still.data.length));
    canvas = next;
  }
  return {
    width,
    height: height * frames.length,
    data,
    animation: { delays: frames.map(({ delay }) => delay), plays: viewOf(control.data).getUint32(4) },
  };
}
