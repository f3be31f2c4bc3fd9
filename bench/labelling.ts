/** `label()`, warm and on two threads, beside SciPy and OpenCV. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomMask, randomSites } from '../src/core/bench/problems.js';
import { cellCount } from '../src/core/label/grid.js';
import { library, median, peakMegabytes, printTable, ratio, ROOT, SCRATCH, timed } from './harness.js';
import { startPeers } from './labelling-peers.js';

const SQUARE = [2048, 2048];
const CUBE = [256, 256, 256];
const ROUNDS = 3;
const RUNS_A_ROUND = 5;

const ROWS: { work: string; peer: string; size: number[]; count: number; float32?: boolean }[] = [
  { work: '2048² mask, 2,048 sites', peer: 'distance_transform_edt', size: SQUARE, count: 2048 },
  { work: '2048² mask, 400,000 sites', peer: 'distance_transform_edt', size: SQUARE, count: 400_000 },
  ...[true, false].flatMap((float32) =>
    [2048, 400_000].map((count) => ({
      work: `2048² mask, ${count.toLocaleString('en')} sites, float${float32 ? 32 : 64} distances`,
      peer: 'distanceTransform',
      size: SQUARE,
      count,
      float32,
    })),
  ),
  { work: '2048², 400,000 off-grid sites', peer: 'cKDTree', size: SQUARE, count: 400_000 },
  { work: '256³, 256 off-grid sites', peer: 'cKDTree', size: CUBE, count: 256 },
];

function measureMemory(): void {
  const cells = 512 ** 3;
  const load = `const { label } = await import(${JSON.stringify(join(ROOT, 'dist/node/index.js'))}); const size = [512, 512, 512];`;
  const inputs = {
    '1,000 off-grid sites': 'sites: Float64Array.from({ length: 3000 }, (_, at) => (at * at * 0.37) % 512)',
    'a mask, one cell in 101': `mask: new Uint8Array(${cells}).map((_, at) => +(at % 101 === 0))`,
  };
  const rows = Object.entries(inputs).map(([name, input]) => {
    writeFileSync(join(SCRATCH, 'memory.mjs'), `${load} await label({ size, ${input} });`);
    return {
      Sites: name,
      'Bytes a cell': (
        (1e6 * peakMegabytes([process.execPath, join(SCRATCH, 'memory.mjs')])) /
        cells
      ).toFixed(1),
    };
  });
  printTable('Peak memory of a process that labels a 512³ grid', rows);
}

export async function run(): Promise<void> {
  const { label, distanceTransform } = await library();
  const peers = startPeers();

  const table = [];
  for (const { work, peer, size, count, float32 } of ROWS) {
    const input =
      peer === 'cKDTree' ? { sites: randomSites(size, count) } : { mask: randomMask(size, count) };
    const ours = (threads: number): Promise<unknown> =>
      float32 === undefined
        ? label({ size, ...input, threads })
        : distanceTransform({ size, ...input, threads, float32 });
    const fill = (): unknown => new (float32 === false ? Float64Array : Int32Array)(cellCount(size)).fill(1);

    const { distances } = await label({ size, ...input });
    const theirRun = peers.prepare({ peer, size, indices: true }, input.sites ?? input.mask, distances);
    const times: Record<string, number[]> = { peer: [], two: [], one: [], fill: [] };
    for (let round = 0; round < ROUNDS; round++) {
      times.peer.push(await theirRun());
      for (let again = 0; again < RUNS_A_ROUND; again++) {
        times.two.push(await timed(() => ours(2)));
        times.one.push(await timed(() => ours(1)));
        times.fill.push(await timed(fill));
      }
    }
    const [theirs, two, one, filling] = Object.values(times).map(median);
    table.push({
      Work: work,
      Peer: peer,
      'Peer, ms': theirs.toFixed(0),
      'Ours, ms': two.toFixed(1),
      Ratio: ratio(theirs, two),
      'Two threads over one': ratio(one, two),
      'Times a fill': (two / filling).toFixed(1),
    });
  }
  peers.stop();
  printTable('Labelling', table);
  measureMemory();
}
