/** An animated WebP's frames, each of which the host compresses without loss. */
import { ONE_PIXEL, type Rectangle, type Size } from '../../core/animation/change.js';
import type { Disposal } from '../../core/animation/screen.js';
import { VoronetteError } from '../../core/errors.js';
import type { Image } from '../../core/image.js';
import type { Job } from '../../core/runtime/job.js';
import { overlaysOf } from '../animation/overlays.js';
import type { Codec, Draft, Encoded } from '../animation/writer.js';
import { joinBytes } from '../byte-stream.js';
import type { Carried } from '../image/picture.js';
import { webpNotesOf } from '../image/webp-notes.js';
import { seekableOf } from '../seekable.js';
import {
  CLEARS,
  extendedFile,
  HAS_ALPHA,
  IS_ANIMATED,
  REPLACES,
  riffChunk,
  riffChunksIn,
  threeBytes,
} from './riff.js';

export interface WebpSetting extends Size, Carried {
  readonly plays: number;
  readonly hasClearPixel: boolean;
  readonly hasSoftPixel: boolean;
  encodeStill(image: Image): Promise<Uint8Array>;
}

/** A frame starts at even coordinates. */
function onEvenCorner({ left, top, width, height }: Rectangle): Rectangle {
  return { left: left & ~1, top: top & ~1, width: width + (left & 1), height: height + (top & 1) };
}

function pixelChunkOf(still: Uint8Array): Uint8Array {
  const chunk = [...riffChunksIn(seekableOf(still), 12, still.length)].find(({ type }) => type === 'VP8L');
  if (!chunk) throw new Error('the WebP encoder gave no lossless picture');
  return riffChunk(chunk.type, still.subarray(chunk.at, chunk.at + chunk.length));
}

export class WebpCodec implements Codec {
  readonly disposals: readonly Disposal[];

  constructor(private readonly setting: WebpSetting) {
    this.disposals = setting.hasClearPixel ? ['clear'] : [];
  }

  async encode(_: Job, draft: Draft): Promise<Encoded> {
    const { width, height, encodeStill } = this.setting;
    const area = draft.isFirst
      ? { left: 0, top: 0, width, height }
      : onEvenCorner(draft.change.area ?? ONE_PIXEL);
    const tried = await Promise.all(
      overlaysOf(draft, width, area, true).map(async ({ pixels, blends }) => {
        const still = { width: area.width, height: area.height, data: new Uint8Array(pixels.buffer) };
        return { blends, chunk: pixelChunkOf(await encodeStill(still)) };
      }),
    );
    const [{ blends, chunk }] = tried.sort((a, b) => a.chunk.length - b.chunk.length);
    function write(_later: Job, disposal: Disposal, delay: number): Uint8Array {
      const numbers = [area.left / 2, area.top / 2, area.width - 1, area.height - 1, Math.round(delay)];
      const flags = (disposal === 'clear' ? CLEARS : 0) | (blends ? 0 : REPLACES);
      return riffChunk('ANMF', joinBytes([Uint8Array.of(...numbers.flatMap(threeBytes), flags), chunk]));
    }
    return { area, size: chunk.length, write };
  }

  wrap(_: Job, _frames: number, bytes: number): { head: Uint8Array; tail: Uint8Array } {
    const { setting } = this;
    const notes = webpNotesOf(setting);
    const tail = joinBytes(notes.chunks);
    if (bytes + tail.length > 2 ** 32 - 64)
      throw new VoronetteError('a WebP is at most 4 GB; write a GIF or a PNG');
    const plays = Math.min(65535, setting.plays);
    const control = riffChunk('ANIM', Uint8Array.of(0, 0, 0, 0, plays & 255, plays >> 8));
    const flags = IS_ANIMATED | notes.flags | (setting.hasClearPixel || setting.hasSoftPixel ? HAS_ALPHA : 0);
    return { head: extendedFile(setting, flags, [control], bytes + tail.length), tail };
  }
}
