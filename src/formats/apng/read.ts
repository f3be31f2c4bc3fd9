/** Animated PNG, of which sharp reads only the first frame. Each frame is made a PNG of its own for the host to decode. */
import type { Disposal } from '../../core/animation/screen.js';
import { messageOf } from '../../core/errors.js';
import type { Pool } from '../../core/runtime/pool.js';
import { factsOf, type Clip, type DecodeStill } from '../animation/clip.js';
import { checkParts, composeParts, damaged, type Part } from '../animation/compose.js';
import { asLatin1 } from '../image/format.js';
import { checkClipLimits, type Picture } from '../image/picture.js';
import { checkChunks, headerOf, type Chunk } from '../png/chunks.js';
import { assemblePng, bigEndian, type NewChunk } from '../png/write.js';
import { viewOf } from '../scalars.js';
import { bytesAt, type Seekable } from '../seekable.js';

export const DISPOSALS: readonly Disposal[] = ['leave', 'clear', 'restore'];

interface Frame extends Part {
  /** Where its chunks start in the file, and where they end. */
  readonly start: number;
  end: number;
}

/** These bear on the pixels of every frame. */
const SHARED = ['PLTE', 'tRNS', 'iCCP', 'cICP', 'sRGB'];

/** The chunks of a stretch of the file. The data of those that `wanted` refuses is left empty. */
function* chunksIn(
  file: Seekable,
  start: number,
  end: number,
  wanted: (type: string) => boolean,
): Generator<Chunk & { next: number }> {
  for (let at = start, next: number; at < end; at = next) {
    const head = bytesAt(file, at, Math.min(8, file.length - at));
    next = at + 12 + (head.length === 8 ? viewOf(head).getUint32(0) : 0);
    if (next > file.length) return;
    const type = asLatin1(head.subarray(4));
    yield { type, at, next, data: bytesAt(file, at + 8, wanted(type) ? next - at - 12 : 0) };
  }
}

const isPixels = (type: string): boolean => type === 'IDAT' || type === 'fdAT';

function frameOf({ data, at }: Chunk, number: number): Frame {
  if (data.length !== 26) throw damaged(`frame ${number} has no proper header`);
  const view = viewOf(data);
  const [width, height, left, top] = [4, 8, 12, 16].map((offset) => view.getUint32(offset));
  const delay = (1000 * view.getUint16(20)) / (view.getUint16(22) || 100);
  const disposal = DISPOSALS[data[24]] ?? 'leave';
  return { width, height, left, top, delay, disposal, blends: data[25] === 1, start: at, end: at };
}

function listChunks(file: Seekable): { frames: Frame[]; others: Chunk[] } {
  const [frames, others]: [Frame[], Chunk[]] = [[], []];
  for (const chunk of chunksIn(file, 8, file.length, (type) => !isPixels(type))) {
    if (!/^[a-z]{4}$/i.test(chunk.type)) throw damaged('a chunk has no proper name');
    if (chunk.type === 'IEND') return { frames, others };
    if (chunk.type === 'fcTL') frames.push(frameOf(chunk, frames.length + 1));
    else if (!isPixels(chunk.type)) others.push(chunk);
    // Image data before the first frame control is a still for programs that cannot animate.
    else if (frames.length > 0) frames[frames.length - 1].end = chunk.next;
  }
  throw damaged('it ends before its last chunk');
}

export async function openApng(pool: Pool, file: Seekable, decode: DecodeStill): Promise<Clip> {
  const { frames, others } = listChunks(file);
  const [header, ...rest] = others;
  if (header.type !== 'IHDR' || header.data.length !== 13) throw damaged('it has no header');
  const size = headerOf(others);
  const control = rest.find(({ type, data }) => type === 'acTL' && data.length === 8);
  const claimed = control ? viewOf(control.data).getUint32(0) : 0;
  checkClipLimits(size.width, size.height, claimed);
  if (!control || frames.length !== claimed)
    throw damaged(`it has ${frames.length} of its ${claimed} frames`);
  checkParts(frames, size);

  async function decodeFrame(
    { start, end, width, height }: Frame,
    beside: readonly Chunk[],
  ): Promise<Picture> {
    const own = [...chunksIn(file, start, end, () => true)];
    const pixels = own
      .filter(({ type }) => isPixels(type))
      .map(({ type, data }) => data.subarray(type === 'fdAT' ? 4 : 0));
    const still: NewChunk[] = [
      ['IHDR', [bigEndian(width), bigEndian(height), header.data.subarray(8)]],
      ...beside.map(({ type, data }): NewChunk => [type, [data]]),
      ['IDAT', pixels],
    ];
    const bytes = await pool.run({}, async (job) => {
      for (const chunk of [header, ...beside, ...own]) {
        try {
          checkChunks(job, bytesAt(file, chunk.at, 12 + chunk.data.length), [{ ...chunk, at: 0 }]);
        } catch (error) {
          throw damaged(messageOf(error));
        }
      }
      return assemblePng(job, still);
    });
    return decode(bytes);
  }
  const first = await decodeFrame(
    frames[0],
    rest.filter(({ type }) => type !== 'acTL'),
  );
  const shared = rest.filter(({ type }) => SHARED.includes(type));
  return {
    ...factsOf(first, size),
    animation: { delays: frames.map(({ delay }) => delay), plays: viewOf(control.data).getUint32(4) },
    frames: () => composeParts(size, frames, (frame) => decodeFrame(frame, shared)),
  };
}
