/** `distanceTransform`, warm and on two threads, beside SciPy, on masks of many shapes. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import sharp from 'sharp';
import { corpus, execute, library, median, printTable, PYTHON, SCRATCH, timed } from './harness.js';
import { raceDistances, startPeers, type PeerJob } from './labelling-peers.js';
import { MASKS } from './shapes.js';

interface Mask {
  size: number[];
  mask: Uint8Array;
}

async function pageOfText(side: number): Promise<Mask> {
  const words = 'Sphinx of black quartz, judge my vow. Pack my box with five dozen liquor jugs. '.repeat(3);
  const lines = Array.from(
    { length: 44 },
    (_, line) =>
      `<text x="150" y="${170 + 40 * line}">${words.slice(line, line + 110 - (line % 7) ** 2)}</text>`,
  );
  const page = `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}" font-size="28">${lines.join('')}</svg>`;
  const alpha = await sharp(Buffer.from(page)).extractChannel('alpha').raw().toBuffer();
  return { size: [side, side], mask: Uint8Array.from(alpha, (value) => value >> 7) };
}

function readStack(path: string): Mask {
  const raw = join(SCRATCH, 'stack');
  const program =
    'import sys, tifffile; a = tifffile.imread(sys.argv[1]); (a != 0).tofile(sys.argv[2]); print(list(a.shape[::-1]))';
  return {
    size: JSON.parse(execute([PYTHON, '-c', program, path, raw]).stdout),
    mask: new Uint8Array(readFileSync(raw)),
  };
}

/** SciPy takes seconds for each cube, and these add little to their neighbours. */
const ONLY_IN_2D = ['one site', 'noise, 0.3%', 'row', 'frame', 'solid'];

async function* masks(): AsyncGenerator<[string, Mask]> {
  for (const path of process.env.VORONETTE_CORPUS ? corpus('masks') : []) {
    const stack = readStack(path);
    yield [`${basename(path)}, ${stack.size.join('×')}`, stack];
  }
  for (const [name, size] of [
    ['2048²', [2048, 2048]],
    ['192³', [192, 192, 192]],
  ] as [string, number[]][]) {
    for (const [shape, make] of Object.entries(MASKS))
      if (size.length === 2 || !ONLY_IN_2D.includes(shape))
        yield [`${name} ${shape}`, { size, mask: make(size) }];
    if (size.length === 2) yield [`${name} text`, await pageOfText(size[0])];
  }
}

const COLUMNS: Record<string, (dimensions: number) => Omit<PeerJob, 'size'>> = {
  L2: () => ({ peer: 'distance_transform_edt' }),
  'L2, 0.7 by 2.5': (dimensions) => ({
    peer: 'distance_transform_edt',
    spacing: [0.7, 0.7, 2.5].slice(-dimensions),
  }),
  'L2, e by π': (dimensions) => ({
    peer: 'distance_transform_edt',
    spacing: [1, Math.E, Math.PI].slice(-dimensions),
  }),
  L1: () => ({ peer: 'distance_transform_cdt', metric: 'l1' }),
  'L∞': () => ({ peer: 'distance_transform_cdt', metric: 'linf' }),
};

export async function run(): Promise<void> {
  const peers = startPeers();
  const { distanceTransform } = await library();
  // The kernels reach their full speed only after some use.
  const warmUp = { size: [512, 512], mask: MASKS.blobs([512, 512]), threads: 2 };
  for (let round = 0; round < 30; round++)
    await distanceTransform({ ...warmUp, metric: ['l2', 'l1', 'linf'][round % 3] });
  const rows = [];
  for await (const [name, { size, mask }] of masks()) {
    const row: Record<string, string> = { Mask: name };
    for (const [column, jobFor] of Object.entries(COLUMNS)) {
      const job = { size, ...jobFor(size.length) };
      row[column] = await raceDistances(peers, job, mask, () =>
        distanceTransform({ size, mask, spacing: job.spacing, metric: job.metric, threads: 2 }),
      );
    }
    const fills = [];
    for (let round = 0; round < 3; round++)
      fills.push(await timed(() => new Float64Array(mask.length).fill(1)));
    row['A fill, ms'] = median(fills).toFixed(1);
    rows.push(row);
    console.error(Object.values(row).join(' | '));
  }
  peers.stop();
  printTable("Masks: SciPy's time over ours, and ours in ms", rows);
}
