/** An indexed PNG's own palette and indices, which a decoder hides behind their colours. */
import type { Image } from '../../core/image.js';
import type { Picture } from '../image/picture.js';
import type { Chunk } from './chunks.js';
import type { NewChunk } from './write.js';

/** The chunks of a file in which each index is the grey of that level. */
export function withIndicesAsGreys(chunks: readonly Chunk[]): NewChunk[] {
  return chunks
    .filter(({ type }) => ['IHDR', 'PLTE', 'eXIf', 'IDAT'].includes(type))
    .map(({ type, data }) => [type, [type === 'PLTE' ? Uint8Array.from(data, (_, at) => at / 3) : data]]);
}

/** `greys` is that file, decoded. An entry in use takes its pixels' colour, to which any profile has been applied. */
export function storedIn(chunks: readonly Chunk[], { data }: Image, greys: Image): Picture['stored'] {
  const [colours = [], alphas] = ['PLTE', 'tRNS'].map(
    (name) => chunks.find(({ type }) => type === name)?.data,
  );
  const palette = new Uint8Array(4 * Math.floor(colours.length / 3)).map((_, at) =>
    at % 4 === 3 ? (alphas?.[at >> 2] ?? 255) : colours[3 * (at >> 2) + (at % 4)],
  );
  const [indices, seen] = [new Uint8Array(data.length / 4), new Uint8Array(256)];
  for (let at = 0; at < indices.length; at++) {
    const entry = (indices[at] = greys.data[4 * at]);
    if (seen[entry] === 0) palette.set(data.subarray(4 * at, 4 * at + 4), 4 * entry);
    seen[entry] = 1;
  }
  return { palette, indices };
}
