import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { onPath } from '../../scripts/browser.js';
import { readChunks } from '../../src/formats/png/chunks.js';
import { ROOT, scratch } from '../support/command.js';
import { stillPng } from '../support/image-files.js';
import { paint, photo, toSharp } from '../support/pictures.js';

const png = await toSharp(photo()).png().toBuffer();
const FILES = {
  'a.png': png,
  'b.PNG': png,
  'c.jpg': png,
  'bad.png': 'hello',
  'tiny.png': stillPng(paint(1, 1, () => [1, 2, 3])),
};
const STAND_IN = [process.execPath, join(ROOT, 'bin/voronette-pngquant.js')];

const paletteOf = (file) => readChunks(file).find(({ type }) => type === 'PLTE')?.data ?? [];

/** What a script would notice: the exit code, the new files with their numbers of colours, and the standard output. */
function outcome([program, ...first], call) {
  const here = scratch(FILES);
  const { status, bytes } = here.exec(program, [...first, ...call.split(' ').filter(Boolean)], {
    input: png,
  });
  const written = here
    .list()
    .filter((name) => !FILES[name])
    .map((name) => `${name}:${paletteOf(here.read(name)).length / 3}`);
  return [status, ...written, ...(bytes.length > 0 ? [`stdout:${paletteOf(bytes).length / 3}`] : [])].join(
    ' ',
  );
}

const CALLS = [
  ['a.png', '0 a-fs8.png:256'],
  ['16 b.PNG c.jpg', '0 b-fs8.png:16 c.jpg-fs8.png:16'],
  ['--nofs 8 a.png', '0 a-or8.png:8'],
  ['--ordered 8 -- a.png', '0 a-or8.png:8'],
  ['--floyd=0 8 a.png', '0 a-or8.png:8'],
  ['--floyd 8 a.png', '0 a-fs8.png:8'],
  ['--floyd=0.5 -s10 --strip -v 8 a.png', '0 a-fs8.png:8'],
  ['--speed 11 8 a.png', '0 a-or8.png:8'],
  ['--ext .new 8 a.png', '0 a.new:8'],
  ['-fo tiny.png 8 a.png', '0'],
  ['--out o.png --quality 0- 8 a.png', '0 o.png:8'],
  ['- --strip', '0 stdout:256'],
  ['8', '0 stdout:8'],
  ['-o - 8 a.png', '0 stdout:8'],
  ['', '1'],
  ['missing.png', '2'],
  ['1 a.png', '4'],
  ['--speed 0 a.png', '4'],
  ['--floyd=2 a.png', '4'],
  ['-Q 80-70 a.png', '4'],
  ['--posterize 5 a.png', '4'],
  ['--bogus a.png', '4'],
  ['-o o.png a.png b.PNG', '4'],
  ['-o o.png --ext x a.png', '4'],
  ['-o tiny.png a.png', '15'],
  ['-f --no-force -o tiny.png a.png', '15'],
  ['-o nowhere/o.png a.png', '16'],
  ['8 bad.png a.png', '25 a-fs8.png:8'],
  ['--skip-if-larger tiny.png', '98'],
  ['--quality 99-100 a.png', '99'],
  ['-Q 95 4 -', '99 stdout:0'],
];

describe.each([
  ['voronette-pngquant', STAND_IN],
  ['pngquant', ['pngquant']],
])('%s', (name, command) => {
  test.skipIf(name === 'pngquant' && !onPath(name)).each(CALLS)('%s gives %s', (call, expected) => {
    expect(outcome(command, call)).toBe(expected);
  });
});

test('a lower quality takes fewer colours', () => {
  const [low, high] = ['-2', '-15'].map((quality) =>
    Number(outcome(STAND_IN, `--quality ${quality} a.png`).split(':')[1]),
  );
  expect(low).toBeLessThan(high);
  expect(high).toBeLessThan(256);
});

test('--posterize 4 leaves levels that four bits can hold', () => {
  const here = scratch(FILES);
  here.succeed('pngquant --posterize 4 a.png');
  expect(new Set(paletteOf(here.read('a-fs8.png')).map((level) => level % 17))).toEqual(new Set([0]));
});
