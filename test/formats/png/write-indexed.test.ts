import { describe, expect, test } from 'vitest';
import { onPath } from '../../../scripts/browser.js';
import { encodePng } from '../../../src/library/index.js';
import { scratch } from '../../support/command.js';
import { bytesOf, randomPalette, readPixels } from '../../support/pictures.js';

describe.each([
  [1, 1],
  [2, 1],
  [3, 2],
  [4, 2],
  [12, 4],
  [16, 4],
  [17, 8],
  [256, 8],
])('%i colours', (colours, depth) => {
  const palette = randomPalette(colours, 1).fill(128, 3, 4);
  const image = {
    width: 37,
    height: 11,
    palette,
    indices: Uint8Array.from({ length: 37 * 11 }, (_, at) => (at * at) % colours),
  };

  test(`are written at ${depth} bits a pixel and read back the same`, async () => {
    const png = await encodePng(image);
    expect([png[24], png[25]]).toEqual([depth, 3]);
    expect(bytesOf(await readPixels(png))).toEqual(bytesOf(image));
  });

  test.skipIf(!onPath('pngcheck'))('pass pngcheck', async () => {
    expect(scratch({ 'a.png': await encodePng(image) }).exec('pngcheck', ['a.png']).stdout).toMatch(/^OK/);
  });
});

test('an index beyond the palette is refused', async () => {
  const image = { width: 2, height: 1, palette: randomPalette(3, 1), indices: Uint8Array.of(0, 3) };
  await expect(encodePng(image)).rejects.toThrow('the index of pixel 1 must be below 3, got 3');
});
