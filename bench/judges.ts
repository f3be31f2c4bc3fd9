/** The reducers that are compared, and the outside programs that judge their files. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { execute, isInstalled, SCRATCH, Unavailable, VORONETTE } from './harness.js';

export type Reducer = (input: string, output: string) => unknown;

export interface Scores {
  /** With alpha, the lower of those over black and over white. */
  ssimulacra: number;
  /** This and the PSNR are over black. NaN unless it was asked for. */
  butteraugli: number;
  psnr: number;
  bytes: number;
}

export const pngquant =
  (...flags: string[]): Reducer =>
  (input, output) =>
    execute(['pngquant', '--force', '-o', output, ...flags, input]);

export const ours =
  (...flags: string[]): Reducer =>
  (input, output) =>
    execute([...VORONETTE, 'reduce', input, '--force', '-o', output, ...flags]);

/** Where the last file that was scored lies. */
export const REDUCED = join(SCRATCH, 'reduced.png');

async function flatten(
  file: string,
  backdrop: number,
  name: string,
): Promise<[path: string, levels: Buffer]> {
  const { data, info } = await sharp(file)
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const levels = Buffer.alloc(3 * info.width * info.height);
  for (let at = 0, to = 0; at < data.length; at += 4) {
    for (let channel = 0; channel < 3; channel++)
      levels[to++] = Math.round((data[at + channel] * data[at + 3] + backdrop * (255 - data[at + 3])) / 255);
  }
  const path = join(SCRATCH, name);
  await sharp(levels, { raw: { width: info.width, height: info.height, channels: 3 } })
    .png({ compressionLevel: 0 })
    .toFile(path);
  return [path, levels];
}

const verdictOf = (program: string, original: string, result: string): number =>
  parseFloat(execute([program, original, result]).stdout);

export async function score(reducer: Reducer, input: string, withButteraugli: boolean): Promise<Scores> {
  const missing = ['ssimulacra2', 'butteraugli_main'].find((program) => !isInstalled(program));
  if (missing) throw new Unavailable(`${missing} is not on PATH`);
  await reducer(input, REDUCED);
  const [[original, before], [result, after]] = [
    await flatten(input, 0, 'original.png'),
    await flatten(REDUCED, 0, 'result.png'),
  ];
  const squaredError = before.reduce((total, level, at) => total + (level - after[at]) ** 2, 0);
  const butteraugli = withButteraugli ? verdictOf('butteraugli_main', original, result) : NaN;
  let ssimulacra = verdictOf('ssimulacra2', original, result);
  if (!(await flatten(input, 255, 'original.png'))[1].equals(before)) {
    await flatten(REDUCED, 255, 'result.png');
    ssimulacra = Math.min(ssimulacra, verdictOf('ssimulacra2', original, result));
  }
  const psnr = 10 * Math.log10((255 ** 2 * before.length) / squaredError);
  return { ssimulacra, butteraugli, psnr, bytes: statSync(REDUCED).size };
}
