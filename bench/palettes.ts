/** Photos on given palettes: how true their colours are from afar, and how they score, beside the peers. */
import { join } from 'node:path';
import sharp from 'sharp';
import { fromLinear, toLinear } from '../src/core/colour/srgb.js';
import { expandImage, type Image } from '../src/core/image.js';
import { builtInPalette } from '../src/core/palette/built-in.js';
import { corpus, execute, library, mean, printTable, SCRATCH, timed } from './harness.js';

const SIGMA = 3;
const REACH = 4 * SIGMA;
const BELL = Array.from({ length: 2 * REACH + 1 }, (_, at) =>
  Math.exp(-((at - REACH) ** 2) / (2 * SIGMA ** 2)),
);
const WEIGHTS = Float32Array.from(BELL, (weight) => weight / BELL.length / mean(BELL));
const LIGHTS = Float32Array.from({ length: 256 }, (_, level) => toLinear(level / 255));
const STEPS = 65535;
const LEVELS = new Float32Array(STEPS + 1).map((_, step) => fromLinear(step / STEPS));

/** Blurs each row, mirrored at its ends, and writes it as a column. */
function blurAndTurn(values: Float32Array, width: number): Float32Array {
  const [turned, row] = [new Float32Array(values.length), new Float32Array(width + 2 * REACH)];
  const height = values.length / width;
  for (let y = 0; y < height; y++) {
    for (let x = -REACH; x < width + REACH; x++)
      row[x + REACH] = values[y * width + (x < 0 ? -x - 1 : Math.min(x, 2 * width - 1 - x))];
    for (let x = 0; x < width; x++) {
      let sum = 0;
      for (let tap = 0; tap < WEIGHTS.length; tap++) sum += WEIGHTS[tap] * row[x + tap];
      turned[x * height + y] = sum;
    }
  }
  return turned;
}

/** Each channel, blurred in linear light and encoded again. */
function fromAfar({ width, height, data }: Image): Float32Array[] {
  return [0, 1, 2].map((channel) => {
    const light = new Float32Array(width * height);
    for (let at = 0; at < light.length; at++) light[at] = LIGHTS[data[4 * at + channel]];
    const seen = blurAndTurn(blurAndTurn(light, width), height);
    for (let at = 0; at < seen.length; at++) seen[at] = LEVELS[Math.round(seen[at] * STEPS)];
    return seen;
  });
}

function psnrOf(a: readonly Float32Array[], b: readonly Float32Array[]): number {
  let sum = 0;
  for (let channel = 0; channel < 3; channel++)
    for (let at = 0; at < a[0].length; at++) sum += (a[channel][at] - b[channel][at]) ** 2;
  return -10 * Math.log10(sum / (3 * a[0].length));
}

async function read(file: string): Promise<Image> {
  const { data, info } = await sharp(file)
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

const PEERS: Record<string, (input: string, map: string, output: string) => string[]> = {
  'ImageMagick, Floyd–Steinberg': (input, map, output) => [
    'convert',
    input,
    '-dither',
    'FloydSteinberg',
    '-remap',
    map,
    '-quality',
    '10',
    output,
  ],
  'ImageMagick, Riemersma': (input, map, output) => [
    'convert',
    input,
    '-dither',
    'Riemersma',
    '-remap',
    map,
    '-quality',
    '10',
    output,
  ],
  'pngquant --map': (input, map, output) => ['pngquant', '--force', '--map', map, '-o', output, input],
};

export async function run(): Promise<void> {
  const { reduce } = await library();
  const [map, output, original] = ['map.png', 'mapped.png', 'original.png'].map((name) =>
    join(SCRATCH, name),
  );
  const save = ({ width, height, data }: Image, file: string): Promise<unknown> =>
    sharp(data, { raw: { width, height, channels: 4 } })
      .removeAlpha()
      .png({ compressionLevel: 0 })
      .toFile(file);
  const results = new Map<string, { afar: number[]; scores: number[]; times: number[] }>();
  for (const [number, file] of corpus('photos').entries()) {
    const image = await read(file);
    const wanted = fromAfar(image);
    // Scoring, and the peers, take too long to do for every photo.
    const isScored = number % 3 === 0 || process.env.VORONETTE_EVERY_PHOTO !== undefined;
    await save(image, original);
    for (const name of ['e-paper-7', 'pico-8', 'cga']) {
      const palette = builtInPalette(name) ?? new Uint8Array();
      const note = (program: string, shown: Image, scored: boolean, time: number = NaN): void => {
        const result = results.get(`${name}: ${program}`) ?? { afar: [], scores: [], times: [] };
        results.set(`${name}: ${program}`, result);
        result.afar.push(psnrOf(wanted, fromAfar(shown)));
        result.times.push(time);
        if (scored) result.scores.push(parseFloat(execute(['ssimulacra2', original, output]).stdout));
      };
      for (const dither of ['floyd', 'hilbert', 'ordered', 'blue-noise'] as const) {
        let shown = image;
        const time = await timed(async () => (shown = expandImage(await reduce(image, { palette, dither }))));
        const scored = isScored && dither === 'floyd';
        if (scored) await save(shown, output);
        note(dither, shown, scored, time);
      }
      await save({ width: palette.length / 4, height: 1, data: palette }, map);
      for (const [peer, command] of isScored ? Object.entries(PEERS) : []) {
        execute(command(original, map, output));
        note(peer, await read(output), true);
      }
    }
  }
  const shown = (values: number[], digits: number): string =>
    Number.isNaN(mean(values)) ? '' : mean(values).toFixed(digits);
  printTable(
    'photos on given palettes (means)',
    [...results].map(([name, { afar, scores, times }]) => ({
      'Palette and dither': name,
      'From afar, dB': shown(afar, 1),
      'SSIMULACRA 2': shown(scores, 1),
      ms: shown(times, 0),
    })),
  );
}
