/** Picture quality and file size beside the peers. Every score is an outside judge's, on the files as written. */
import { readFileSync, writeFileSync } from 'node:fs';
import { pngQuantize } from '@napi-rs/image';
import sharp from 'sharp';
import { corpus, mean, printTable } from './harness.js';
import { ours, pngquant, score, type Reducer, type Scores } from './judges.js';

const sharpPalette: Reducer = (input, output) => sharp(input).png({ palette: true }).toFile(output);
const napiImage: Reducer = async (input, output) =>
  writeFileSync(output, await pngQuantize(readFileSync(input)));

/** The first reducer is the one that the others are held against, image by image. */
async function compareOn(
  folder: string,
  title: string,
  reducers: Record<string, Reducer>,
): Promise<Record<string, string>[]> {
  const rows = [];
  let baseline: Scores[] | undefined;
  for (const [name, reducer] of Object.entries(reducers)) {
    const scores: Scores[] = [];
    for (const file of corpus(folder)) scores.push(await score(reducer, file, false));
    const peer = (baseline ??= scores);
    const meanOf = (key: keyof Scores): number => mean(scores.map((one) => one[key]));
    rows.push({
      Files: `${folder}, ${title}`,
      Program: name,
      'SSIMULACRA 2': meanOf('ssimulacra').toFixed(1),
      'Least lead': Math.min(...scores.map((one, i) => one.ssimulacra - peer[i].ssimulacra)).toFixed(1),
      'PSNR, dB': meanOf('psnr').toFixed(2),
      kB: (meanOf('bytes') / 1000).toFixed(0),
    });
  }
  return rows;
}

export async function run(): Promise<void> {
  const atDefaults = { pngquant: pngquant(), sharp: sharpPalette, '@napi-rs/image': napiImage, ours: ours() };
  const rows = [
    ...(await compareOn('photos', '256 colours', atDefaults)),
    ...(await compareOn('large', '256 colours', atDefaults)),
  ];
  for (const colours of ['32', '16'])
    rows.push(
      ...(await compareOn('photos', `${colours} colours`, {
        pngquant: pngquant(colours),
        ours: ours('--colors', colours),
      })),
    );
  const undithered = {
    'pngquant --nofs': pngquant('--nofs'),
    'ours --space srgb --dither none': ours('--space', 'srgb', '--dither', 'none'),
  };
  printTable('Picture quality (means)', [...rows, ...(await compareOn('photos', 'undithered', undithered))]);
}
