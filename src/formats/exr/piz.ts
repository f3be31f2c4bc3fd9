/** PIZ: the words in use are numbered, each channel goes through a Haar wavelet, and all through a Huffman code. */
import { joinBytes } from '../byte-stream.js';
import { damaged } from '../mask/mask.js';
import { viewAs, widthOf } from '../samples.js';
import { bytesOf } from '../scalars.js';
import { blockLength, planeLengths, type Planes } from './bytes.js';
import { Cursor, type Block } from './header.js';
import { packWords, unpackWords } from './huffman.js';

const BITMAP_BYTES = 8192;

/** Turns two words into their mean and difference, or back. */
type Step = (words: Uint16Array, first: number, second: number) => void;

const signed = (word: number): number => (word << 16) >> 16;

const FORWARD: Record<'narrow' | 'wide', Step> = {
  narrow(words, first, second) {
    const a = signed(words[first]);
    const b = signed(words[second]);
    words[first] = (a + b) >> 1;
    words[second] = a - b;
  },
  wide(words, first, second) {
    const a = words[first] ^ 0x8000;
    const b = words[second];
    words[first] = ((a + b) >> 1) + (a < b ? 0x8000 : 0);
    words[second] = a - b;
  },
};

const BACKWARD: typeof FORWARD = {
  narrow(words, first, second) {
    const difference = signed(words[second]);
    words[first] += (difference + 1) >> 1;
    words[second] = words[first] - difference;
  },
  wide(words, first, second) {
    const difference = words[second];
    words[second] = words[first] - (difference >> 1);
    words[first] = difference + words[second] - 0x8000;
  },
};

/** One word of each pixel, `stride` apart. Below 2¹⁴ distinct words, sums cannot overflow and need no wrapping. */
function transform(
  words: Uint16Array,
  { width, height }: Block,
  stride: number,
  distinct: number,
  isForward: boolean,
): void {
  const step = (isForward ? FORWARD : BACKWARD)[distinct <= 1 << 14 ? 'narrow' : 'wide'];
  const passes: (() => void)[] = [];
  for (let gap = 1; 2 * gap <= Math.min(width, height); gap *= 2) {
    const pairs = (right: number, down: number) => (): void => {
      // A last row or column is paired along itself if it is the width of a gap.
      const [across, along] = [width - gap - right, height - gap - down];
      for (let y = 0; y <= along; y += down > 0 ? 2 * gap : gap) {
        for (let x = 0; x <= across; x += right > 0 ? 2 * gap : gap)
          step(words, (y * width + x) * stride, ((y + down) * width + x + right) * stride);
      }
    };
    passes.push(pairs(gap, 0), pairs(0, gap));
  }
  for (const pass of isForward ? passes : passes.reverse()) pass();
}

function transformAll(words: Uint16Array, block: Block, distinct: number, isForward: boolean): void {
  let start = 0;
  for (const { type } of block.channels) {
    const stride = widthOf(type) / 2;
    for (let word = 0; word < stride; word++)
      transform(words.subarray(start + word), block, stride, distinct, isForward);
    start += stride * block.width * block.height;
  }
}

/** Zero is always among them. */
function wordsIn(bitmap: Uint8Array): number[] {
  const used = [0];
  for (let word = 1; word < 65536; word++) if (bitmap[word >> 3] & (1 << (word & 7))) used.push(word);
  return used;
}

export function unpackPiz(packed: Uint8Array, block: Block): Planes {
  const cursor = new Cursor(packed);
  const [first, last] = [cursor.short(), cursor.short()];
  if (last >= BITMAP_BYTES) throw damaged('its PIZ bitmap is too long');
  const bitmap = new Uint8Array(BITMAP_BYTES);
  if (first <= last) bitmap.set(cursor.take(last - first + 1), first);
  const used = wordsIn(bitmap);
  const words = unpackWords(cursor.take(cursor.int()), blockLength(block) / 2);
  transformAll(words, block, used.length, false);
  for (let at = 0; at < words.length; at++) words[at] = used[words[at]];
  const planes = new Cursor(bytesOf(words));
  return planeLengths(block).map((length) => planes.take(length));
}

export function packPiz(planes: Planes, block: Block): Uint8Array {
  const words = viewAs(Uint16Array, joinBytes(planes)).slice();
  const bitmap = new Uint8Array(BITMAP_BYTES);
  for (let at = 0; at < words.length; at++) bitmap[words[at] >> 3] |= 1 << (words[at] & 7);
  bitmap[0] &= ~1;
  const [used, numbers] = [wordsIn(bitmap), new Uint16Array(65536)];
  used.forEach((word, number) => (numbers[word] = number));
  for (let at = 0; at < words.length; at++) words[at] = numbers[words[at]];
  transformAll(words, block, used.length, true);
  const coded = packWords(words);
  const [first, last] = used.length > 1 ? [used[1] >> 3, used[used.length - 1] >> 3] : [BITMAP_BYTES - 1, 0];
  return joinBytes([
    bytesOf(Uint16Array.of(first, last)),
    bitmap.subarray(first, last + 1),
    bytesOf(Int32Array.of(coded.length)),
    coded,
  ]);
}
