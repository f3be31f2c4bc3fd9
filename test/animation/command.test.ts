import { expect, test } from 'vitest';
import { reduceFile } from '../../src/library/files.js';
import { framesOf, pan } from '../support/clips.js';
import { expectOneLineError, scratch } from '../support/command.js';
import { animatedPng, stillPng } from '../support/image-files.js';
import { paint } from '../support/pictures.js';

const numbered = (number, side = 4) => stillPng(paint(side, side, () => [number, 0, 0]));
const FRAMES = { 'v1.2/f10.png': numbered(10), 'v1.2/f2.png': numbered(2), 'v1.2/f1.png': numbered(1) };
const readBack = async (file) => (await framesOf(file)).map(({ data, delay }) => [data[0], delay]);

test("--fps makes one animation of a folder or of files, in natural order, with the library's bytes", async () => {
  const here = scratch(FRAMES);
  expect(here.succeed('reduce v1.2 --fps 20').stdout).toMatch(/^v1.2 → v1.2-reduced.gif: 3 frames/);
  expect(await readBack(here.read('v1.2-reduced.gif'))).toEqual([
    [1, 50],
    [2, 50],
    [10, 50],
  ]);
  here.succeed(['reduce', ...Object.keys(FRAMES), '--fps', '20', '-o', 'out.webp']);
  const { bytes } = await reduceFile(Object.values(FRAMES).reverse(), { fps: 20, format: 'webp' });
  expect(here.read('out.webp')).toEqual(Buffer.from(bytes));
});

test('a frame that does not belong is named, and nothing is written', () => {
  const here = scratch({ ...FRAMES, 'big.png': numbered(3, 5), 'moving.png': animatedPng(pan(2, 4, 4)) });
  expectOneLineError(
    here.run('reduce v1.2 big.png --fps 5 -o a.gif'),
    1,
    /f1.png: it is 4×4, and the first frame is 5×5; .*--resize/,
  );
  expectOneLineError(
    here.run('reduce v1.2 moving.png --fps 5 -o a.gif'),
    1,
    /moving.png: it is an animation itself/,
  );
  expectOneLineError(here.run('reduce v1.2 gone.png --fps 5 -o a.gif'), 1, /^\w+: gone.png: no such file/);
  expect(here.list()).not.toContain('a.gif');
  here.succeed('reduce v1.2 big.png --fps 5 -o a.gif --resize 4x4');
});

test('a size that cannot be met names the folder', () =>
  expectOneLineError(scratch(FRAMES).run('reduce v1.2 --fps 5 --max-bytes 20'), 1, /^\w+: v1.2: even its/));

test('one animation is given the new rate, and can go to a pipe', async () => {
  const { bytes } = scratch({ 'a.png': animatedPng(pan(2, 8, 8)) }).succeed('reduce a.png --fps 4 -o -');
  expect((await framesOf(bytes)).map(({ delay }) => delay)).toEqual([250, 250]);
});

test('a list of files without a rate is refused', () =>
  expect(reduceFile(Object.values(FRAMES))).rejects.toThrow(/give fps/));
