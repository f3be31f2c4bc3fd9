/** The chunks that are carried from input to output: pixel density, gamma and chromaticities, and any notes. */
import { multiply } from '../../core/colour/matrix.js';
import { SRGB, toSrgbMatrix } from '../../core/colour/primaries.js';
import { fromLinear } from '../../core/colour/srgb.js';
import type { Carried, Picture } from '../image/picture.js';
import { viewOf } from '../scalars.js';
import type { Chunk } from './chunks.js';
import { bigEndian, type NewChunk } from './write.js';

const UNIT = 100_000;

export function readCarried(chunks: readonly Chunk[]): Carried {
  const find = (type: string, length: number): Uint8Array | undefined =>
    chunks.find((chunk) => chunk.type === type && chunk.data.length === length)?.data;
  const words = (data: Uint8Array): number[] =>
    Array.from({ length: data.length >> 2 }, (_, at) => viewOf(data).getUint32(4 * at));
  const [density, gammaData, primaries] = [find('pHYs', 9), find('gAMA', 4), find('cHRM', 32)];

  const gamma = gammaData ? words(gammaData)[0] : 0;
  const differs =
    primaries && words(primaries).some((value, at) => Math.abs(value / UNIT - SRGB[at]) > 0.002);
  const overruled = chunks.some(({ type }) => ['iCCP', 'sRGB', 'cICP'].includes(type));
  // A gamma of about 1/2.2 is how many programs say sRGB.
  const matters = gamma > 0 && !overruled && (differs || Math.abs((2.2 * gamma) / UNIT - 1) > 0.05);
  return {
    density: density && { x: words(density)[0], y: words(density)[1], inMetres: density[8] === 1 },
    tags: matters ? { gamma, chromaticities: primaries && words(primaries) } : undefined,
  };
}

export function carriedChunks({ density, tags, notes = [] }: Carried): NewChunk[] {
  const chunks: NewChunk[] = [];
  if (tags) chunks.push(['gAMA', [bigEndian(tags.gamma)]]);
  if (tags?.chromaticities) chunks.push(['cHRM', tags.chromaticities.map(bigEndian)]);
  if (density)
    chunks.push(['pHYs', [bigEndian(density.x), bigEndian(density.y), [Number(density.inMetres)]]]);
  return [...chunks, ...notes.map(({ type, data }): NewChunk => [type, [data]])];
}

/** For when a picture's tags cannot go with it: its pixels as a browser would show them. */
export function inSrgb(picture: Picture): Picture {
  const { tags, data } = picture;
  if (!tags) return picture;
  const lights = Array.from({ length: 256 }, (_, level) => (level / 255) ** (UNIT / tags.gamma));
  const matrix = toSrgbMatrix(tags.chromaticities?.map((value) => value / UNIT) ?? SRGB);
  const converted = new Uint8ClampedArray(data);
  for (let at = 0; at < data.length; at += 4) {
    multiply(matrix, [lights[data[at]], lights[data[at + 1]], lights[data[at + 2]]]).forEach(
      (light, channel) => {
        converted[at + channel] = 255 * fromLinear(Math.max(0, light));
      },
    );
  }
  return { ...picture, data: converted, tags: undefined };
}
