/** Signed distances against plain ones, and a TIFF stack from file to file beside tifffile with SciPy. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  execute,
  library,
  median,
  peakMegabytes,
  printTable,
  PYTHON,
  ratio,
  requirePython,
  ROOT,
  SCRATCH,
  timed,
  VORONETTE,
} from './harness.js';
import { blobs } from './shapes.js';

const ROUNDS = 3;
const OBJECTS = 500;

async function measureSigned(side: number): Promise<void> {
  const { distanceTransform } = await library();
  const size = [side, side, side];
  const rows = [];
  for (const count of [OBJECTS / 10, OBJECTS, OBJECTS * 10]) {
    const mask = blobs(size, count);
    const times: number[][] = [[], []];
    // The first round warms up.
    for (let round = 0; round <= ROUNDS; round++) {
      for (const signed of [false, true])
        times[Number(signed)].push(
          await timed(() => distanceTransform({ size, mask, signed, float32: true })),
        );
    }
    const [plain, signed] = times.map((all) => median(all.slice(1)));
    rows.push({
      Objects: count,
      'Plain, ms': plain.toFixed(0),
      'Signed, ms': signed.toFixed(0),
      'Signed takes': ratio(signed, plain),
    });
  }
  printTable(`distanceTransform on ${side}³, warm`, rows);
}

async function measureStack(side: number): Promise<void> {
  requirePython('scipy, tifffile');
  const peer = [PYTHON, join(ROOT, 'bench/peers/stack.py')];
  const [raw, stack, ours, theirs] = ['raw', 'stack.tif', 'ours.tif', 'theirs.tif'].map((name) =>
    join(SCRATCH, name),
  );
  writeFileSync(raw, blobs([side, side, side], OBJECTS));
  execute([...peer, 'make', raw, stack]);

  const label = [...VORONETTE, 'label', '--mask', stack];
  const commands = {
    'tifffile with SciPy': [...peer, 'transform', stack, theirs],
    'voronette label': [...label, '--distances', ours],
    'with --signed': [...label, '--signed', '--distances', join(SCRATCH, 'signed.tif')],
  };
  const rows = [];
  let slowest = 0;
  for (const [name, command] of Object.entries(commands)) {
    let megabytes = 0;
    const milliseconds = await timed(() => (megabytes = peakMegabytes(command)));
    slowest ||= milliseconds;
    rows.push({
      Program: name,
      Seconds: (milliseconds / 1000).toFixed(1),
      'As fast as SciPy': ratio(slowest, milliseconds),
      'Bytes a cell': ((1e6 * megabytes) / side ** 3).toFixed(1),
    });
  }
  execute([...peer, 'compare', ours, theirs]);
  printTable(
    `A uint16 stack of ${side}³ with ${OBJECTS} objects to float32 distances, one run from start to exit`,
    rows,
  );
}

export async function run(side: number = 512): Promise<void> {
  await measureSigned(side / 2);
  await measureStack(side);
}
