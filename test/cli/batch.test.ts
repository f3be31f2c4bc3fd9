import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeImage } from '../../src/node/decode.js';
import { BIN, expectOneLineError, scratch } from '../support/command.js';
import { stillPng } from '../support/image-files.js';
import { paint, photo, softIcon, toSharp } from '../support/pictures.js';

const png = await toSharp(photo()).png().toBuffer();
const jpeg = await toSharp(photo(90, 60, 2))
  .jpeg()
  .toBuffer();
const records = (stdout) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const posix = process.platform !== 'win32';

test('folders are mirrored, no two inputs share an output, and a bad file stops nothing', () => {
  const files = {
    'in/a.JPG': png,
    'in/a.png': jpeg,
    'in/déjà vu/a b.webp': jpeg,
    'in/bad.png': 'oops',
    'in/notes.txt': '',
    'other/a.png': png,
  };
  const here = scratch(files);
  const { status, stdout, stderr } = here.run('reduce in other/a.png --out-dir out --colors 8');
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(
      /^warning: passed over in\/notes\.txt: not named as an image\nerror: in\/bad\.png: it is not an image[^\n]*\n$/,
    ),
  ]);
  expect(stdout).toMatch(/\n4 files written, 1 failed; [\d.]+ kB → [\d.]+ kB, [\d.]+ kB saved/);
  expect(here.list().filter((name) => /^out.*png$/.test(name))).toEqual([
    'out/a-2.png',
    'out/a-png.png',
    'out/a.png',
    'out/déjà vu/a b.png',
  ]);
});

test('what a folder holds besides images is named, a line for each reason, unless it was asked for too', () => {
  const notes = Array.from({ length: 22 }, (_, at) => [`in/${at}.txt`, '']);
  const here = scratch({
    'in/.git/a.png': png,
    'in/a.png': png,
    'in/b-reduced.png': png,
    'in/c.img': png,
    ...Object.fromEntries(notes),
  });
  expect(here.succeed('reduce in in/c.img --colors 2').stderr.split('\n')).toEqual([
    'warning: passed over in/.git: hidden',
    expect.stringMatching(
      /^warning: passed over in\/0\.txt, .* in\/19\.txt and 2 others: not named as an image$/,
    ),
    'warning: passed over in/b-reduced.png: an earlier output',
    '',
  ]);
});

test('files side by side come out as they do one at a time', () => {
  const here = scratch(
    Object.fromEntries([1, 2, 3, 4, 5, 6].map((seed) => [`in/${seed}.png`, stillPng(photo(200, 150, seed))])),
  );
  here.succeed('reduce in --out-dir one --threads 1');
  here.succeed('reduce in --out-dir many --threads 3');
  for (let seed = 1; seed <= 6; seed++)
    expect(here.read(`many/${seed}.png`)).toEqual(here.read(`one/${seed}.png`));
});

test("replacing in place never writes over another input, and a second run passes over the first's outputs", async () => {
  const here = scratch({ 'a.jpg': jpeg, 'a.png': png });
  here.succeed('reduce . --out-dir . --force');
  expect([here.list(), (await decodeImage(here.read('a.png'))).width]).toEqual([
    ['a-jpg.png', 'a.jpg', 'a.png'],
    160,
  ]);
  here.succeed('reduce a.png');
  expect(records(here.succeed('reduce . --force --json').stdout)).toHaveLength(3);
});

test('the standard streams carry the image, and the report goes to standard error', () => {
  const here = scratch({ 'a.png': png });
  const { bytes, stderr } = here.succeed('reduce - --colors 9', { input: png });
  here.succeed('reduce a.png --colors 9');
  expect([bytes, stderr]).toEqual([here.read('a-reduced.png'), expect.stringMatching(/9 colours/)]);
});

test('--shared-palette gives every file one palette, and --save-palette writes it', () => {
  const here = scratch({ 'a.png': png, 'b.jpg': jpeg, 'c.png': stillPng(softIcon()) });
  const palettes = records(
    here.succeed(
      'reduce a.png b.jpg c.png --shared-palette --colors 24 --keep ff00ff --save-palette p.json --json',
    ).stdout,
  ).map(({ palette }) => palette);
  const { colors } = JSON.parse(here.read('p.json'));
  expect([colors.length, colors.includes('#ff00ff'), palettes]).toEqual([24, true, [colors, colors, colors]]);
});

test('sprites whose colours fit one palette keep their pixels', () => {
  const here = scratch(
    Object.fromEntries(
      [0, 1, 2].map((at) => [`${at}.png`, stillPng(paint(9, 9, (x) => [80 * at, 20 * x, 0]))]),
    ),
  );
  const results = records(here.succeed('reduce . --shared-palette --json').stdout);
  expect(results.map(({ colors, psnr }) => [colors, psnr])).toEqual(Array(3).fill([27, null]));
});

test('--max-bytes gives a better picture for more bytes, and fails if nothing fits', () => {
  const here = scratch({ 'a.png': png });
  const [small, large] = [4000, 9000].map((limit) =>
    JSON.parse(here.succeed(`reduce a.png -o ${limit}.png --max-bytes ${limit} --json`).stdout),
  );
  expect([small.bytesAfter / 4000, large.bytesAfter / 9000].every((share) => share > 0.9 && share <= 1)).toBe(
    true,
  );
  expect(large.score).toBeGreaterThan(small.score + 5);
  expectOneLineError(here.run('reduce a.png --max-bytes 100'), 1, /a\.png: even its smallest form is/);
});

test('--skip-if-larger writes nothing for a tiny file, and says why', () => {
  const here = scratch({ 'a.png': stillPng(paint(1, 1, () => [1, 2, 3])) });
  expect(here.succeed('reduce a.png --skip-if-larger').stdout).toMatch(
    /a\.png: skipped, as the result would be larger/,
  );
  expect(here.list()).toEqual(['a.png']);
});

test('a palette is a name or a list, and --keep leaves the inputs after it alone', () => {
  const here = scratch({ 'a.png': png });
  expect(JSON.parse(here.succeed('reduce a.png --palette game-boy --json').stdout).palette).toEqual([
    '#0f380f',
    '#306230',
    '#8bac0f',
    '#9bbc0f',
  ]);
  expect(
    JSON.parse(here.succeed('reduce a.png --palette #fff,000080 --json --force').stdout).palette,
  ).toEqual(['#ffffff', '#000080']);
  expect(
    JSON.parse(here.succeed('reduce --json --force --keep #123456 abcdef a.png').stdout).palette,
  ).toEqual(expect.arrayContaining(['#123456', '#abcdef']));
  expectOneLineError(
    here.run('reduce a.png --palette nes'),
    2,
    /no file or palette called "nes"; the built-in ones are web-safe/,
  );
  expectOneLineError(here.run('reduce a.png --keep reddish'), 2, /colour must be RRGGBB/);
});

test.runIf(posix)('a disk that fills leaves the original whole, and nothing else', () => {
  const here = scratch({ 'a.png': png });
  const result = here.exec('sh', [
    '-c',
    'ulimit -f 4; exec "$0" "$@"',
    process.execPath,
    BIN,
    'reduce',
    'a.png',
    '-o',
    'a.png',
    '--force',
  ]);
  expectOneLineError(result, 1, /cannot write a\.png/);
  expect([here.list(), here.read('a.png')]).toEqual([['a.png'], png]);
});

test.runIf(posix).each(['SIGINT', 'SIGKILL'])(
  '%s in the middle of replacing files leaves each one whole',
  async (signal) => {
    const names = Array.from({ length: 40 }, (_, at) => `${at}.png`);
    const here = scratch(Object.fromEntries(names.map((name) => [name, png])));
    const child = spawn(process.execPath, [BIN, 'reduce', '.', '--out-dir', '.', '--force'], {
      cwd: here.folder,
    });
    const watcher = watch(here.folder, () => child.kill(signal));
    const [code] = await once(child, 'exit');
    watcher.close();
    expect(code).toBe(signal === 'SIGINT' ? 130 : null);
    for (const name of names) expect((await decodeImage(here.read(name))).width).toBe(160);
    expect(here.list().filter((name) => signal === 'SIGINT' || !name.endsWith('.tmp'))).toEqual(
      names.toSorted(),
    );
  },
);
