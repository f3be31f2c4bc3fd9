/** Real files of every kind, with the browser as the judge of how each looks. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { reduceBytes } from '../../src/jobs/reduce/reduce-bytes.js';
import { workshop } from '../../src/node/workshop.js';
import { decodeImage } from '../../src/node/decode.js';
import { CORPUS, scratch } from '../support/command.js';

const filesIn = (folder) =>
  CORPUS
    ? readdirSync(join(CORPUS, folder))
        .filter((name) => name.includes('.'))
        .map((name) => join(folder, name))
    : ['none'];
const isDamaged = (name) => /pngsuite.x/.test(name);

describe.skipIf(!CORPUS)('the corpus', () => {
  let browser, page;
  beforeAll(async () => (page = await (browser = await launchBrowser()).newPage()));
  afterAll(() => browser.close());

  /** The size of each file as the browser shows it, and the mean difference of their 4×4 blocks over grey. */
  function compareInBrowser(files) {
    return page.evaluate(
      async (texts) => {
        const shown = [];
        for (const text of texts) {
          const image = Object.assign(new Image(), { src: `data:image/png;base64,${text}` });
          await image.decode();
          const { width, height } = image;
          const canvas = new OffscreenCanvas(width, height).getContext('2d');
          canvas.fillStyle = 'grey';
          canvas.fillRect(0, 0, width, height);
          canvas.drawImage(image, 0, 0);
          shown.push({ size: [width, height], data: canvas.getImageData(0, 0, width, height).data });
        }
        const [width] = shown[0].size;
        const blocks = new Float64Array(shown[0].data.length);
        shown[0].data.forEach(
          (level, at) =>
            (blocks[4 * (((at / 4 / width) >> 2) * width + (((at >> 2) % width) >> 2)) + (at & 3)] +=
              level - shown[1].data[at]),
        );
        return {
          sizes: shown.map(({ size }) => size),
          difference: blocks.reduce((sum, value) => sum + Math.abs(value), 0) / (0.75 * blocks.length),
        };
      },
      files.map((file) => Buffer.from(file).toString('base64')),
    );
  }

  test.each([...filesIn('pngsuite'), ...filesIn('formats')].filter((name) => !isDamaged(name)))(
    '%s looks the same afterwards',
    async (name) => {
      const file = readFileSync(join(CORPUS, name));
      const { bytes, psnr } = await reduceBytes(workshop, file, {});
      const [before, after] = [await decodeImage(file), await decodeImage(bytes)];
      expect([after.width, after.height, after.animation]).toEqual([
        before.width,
        before.height,
        before.animation,
      ]);
      if (new Set(new Int32Array(Uint8Array.from(before.data).buffer)).size <= 256)
        expect(psnr).toBe(Infinity);
      // Browsers read neither TIFF nor PPM, and show CMYK without a profile by a crude formula of their own.
      if (/\.(tiff|ppm)$|cmyk/.test(name)) return;
      const { sizes, difference } = await compareInBrowser([file, bytes]);
      expect(sizes[1]).toEqual(sizes[0]);
      expect(difference).toBeLessThan(psnr === Infinity ? 1 : 4.5);
    },
  );

  test('the damaged files are each refused by name', () => {
    const damaged = filesIn('pngsuite')
      .filter(isDamaged)
      .map((name) => join(CORPUS, name));
    const here = scratch();
    const { status, stderr } = here.run(['reduce', ...damaged, '--out-dir', 'out']);
    expect([status, here.list()]).toEqual([1, []]);
    expect(
      stderr
        .trim()
        .split('\n')
        .map((line) => line.split(': ')[1])
        .sort(),
    ).toEqual(damaged);
  });
});
