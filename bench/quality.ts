/** Picture quality and file size beside the peers. Every score is an outside judge's, on the files as written. */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pngQuantize } from '@napi-rs/image';
import sharp from 'sharp';
import { corpus, execute, isInstalled, mean, printTable, SCRATCH, sum, VORONETTE } from './harness.js';

type Reducer = (input: string, output: string) => unknown;

interface Scores {
  ssimulacra: number;
  butteraugli: number;
  psnr: number;
  kilobytes: number;
}

const pngquant =
  (...flags: string[]): Reducer =>
  (input, output) =>
    execute(['pngquant', '--force', '-o', output, ...flags, input]);
const ours =
  (...flags: string[]): Reducer =>
  (input, output) =>
    execute([...VORONETTE, 'reduce', input, '--force', '-o', output, ...flags]);
const sharpPalette: Reducer = (input, output) => sharp(input).png({ palette: true }).toFile(output);
const napiImage: Reducer = async (input, output) =>
  writeFileSync(output, await pngQuantize(readFileSync(input)));

/** NaN where the judge is not on PATH. */
function judgeWith(program: string): (original: string, result: string) => number {
  if (isInstalled(program))
    return (original, result) => parseFloat(execute([program, original, result]).stdout);
  console.log(`${program} is not on PATH, so its column is empty.`);
  return () => NaN;
}

const ssimulacra = judgeWith('ssimulacra2');
const butteraugli = judgeWith('butteraugli_main');

async function flatten(
  file: string,
  background: string,
  name: string,
): Promise<[path: string, pixels: Buffer]> {
  const flat = sharp(file).flatten({ background });
  await flat.clone().png({ compressionLevel: 1 }).toFile(join(SCRATCH, name));
  return [join(SCRATCH, name), await flat.raw().toBuffer()];
}

async function score(reducer: Reducer, input: string, background: string = 'black'): Promise<Scores> {
  const output = join(SCRATCH, 'reduced.png');
  await reducer(input, output);
  const [original, before] = await flatten(input, background, 'original.png');
  const [result, after] = await flatten(output, background, 'result.png');
  const squaredError = before.reduce((total, level, at) => total + (level - after[at]) ** 2, 0);
  return {
    ssimulacra: ssimulacra(original, result),
    butteraugli: butteraugli(original, result),
    psnr: 10 * Math.log10((255 ** 2 * before.length) / squaredError),
    kilobytes: statSync(output).size / 1000,
  };
}

const shown = (value: number, digits: number): string => (Number.isNaN(value) ? '' : value.toFixed(digits));

/** The first reducer is the one that the others are held against, image by image. */
async function compareOn(folder: string, title: string, reducers: Record<string, Reducer>): Promise<void> {
  const rows = [];
  let baseline: Scores[] | undefined;
  for (const [name, reducer] of Object.entries(reducers)) {
    const scores: Scores[] = [];
    for (const file of corpus(folder)) scores.push(await score(reducer, file));
    const peer = (baseline ??= scores);
    const meanOf = (key: keyof Scores): number => mean(scores.map((one) => one[key]));
    rows.push({
      Program: name,
      'SSIMULACRA 2': shown(meanOf('ssimulacra'), 1),
      'Least lead': shown(Math.min(...scores.map((one, i) => one.ssimulacra - peer[i].ssimulacra)), 1),
      Butteraugli: shown(meanOf('butteraugli'), 2),
      'PSNR, dB': shown(meanOf('psnr'), 2),
      kB: shown(meanOf('kilobytes'), 0),
    });
  }
  printTable(`${folder}, ${title} (means)`, rows);
}

async function compareGraphics(): Promise<void> {
  const rows = [];
  for (const file of corpus('graphics')) {
    const both = async (background: string): Promise<Scores[]> => [
      await score(pngquant(), file, background),
      await score(ours(), file, background),
    ];
    const [black, white] = [await both('black'), await both('white')];
    const pair = (scores: Scores[]): string => scores.map((one) => shown(one.ssimulacra, 1)).join(' / ');
    rows.push({
      File: basename(file),
      'Over black': pair(black),
      'Over white': pair(white),
      sizes: black.map((one) => one.kilobytes),
    });
  }
  const totals = [0, 1].map((i) => sum(rows.map(({ sizes }) => sizes[i])));
  const all = [...rows, { File: 'total', 'Over black': '', 'Over white': '', sizes: totals }];
  printTable(
    'graphics, pngquant / ours',
    all.map(({ sizes, ...row }) => ({ ...row, kB: sizes.map((size) => size.toFixed(0)).join(' / ') })),
  );
}

export async function run(): Promise<void> {
  const atDefaults = { pngquant: pngquant(), sharp: sharpPalette, '@napi-rs/image': napiImage, ours: ours() };
  await compareOn('photos', '256 colours', {
    ...atDefaults,
    'ours --dither none --effort 10': ours('--dither', 'none', '--effort', '10'),
    'ours --colors 200 --strength 0.6': ours('--colors', '200', '--strength', '0.6'),
  });
  await compareOn('photos', '256 colours, undithered', {
    'pngquant --nofs': pngquant('--nofs'),
    'ours --space srgb --dither none': ours('--space', 'srgb', '--dither', 'none'),
  });
  await compareOn('large', '256 colours', atDefaults);
  for (const folder of ['photos', 'large']) {
    for (const colours of ['64', '16']) {
      await compareOn(folder, `${colours} colours`, {
        pngquant: pngquant(colours),
        ours: ours('--colors', colours),
      });
    }
  }
  await compareGraphics();
}
