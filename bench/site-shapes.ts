/** `distanceTransform`, warm and on two threads, beside SciPy's `cKDTree`, on off-grid sites of many shapes. */
import { library, printTable } from './harness.js';
import { raceDistances, startPeers } from './labelling-peers.js';
import { SITES } from './shapes.js';

const SQUARE = [512, 512];
const CUBE = [48, 48, 48];

const COLUMNS: Record<string, { size: number[]; count: number; order?: number; metric?: string }> = {
  '2,000': { size: SQUARE, count: 2000 },
  '200,000': { size: SQUARE, count: 200_000 },
  '3D, 20,000': { size: CUBE, count: 20_000 },
  'L1, 2,000': { size: SQUARE, count: 2000, metric: 'l1' },
  'Order 2': { size: SQUARE, count: 20_000, order: 2 },
  'Order 8': { size: SQUARE, count: 2000, order: 8 },
  '3D, order 16': { size: CUBE, count: 2000, order: 16 },
};

/** With more than 20,000 of these sites, `cKDTree` takes too long to wait for. */
const SLOW_FOR_PEER = ['circle or sphere', 'far outside'];

export async function run(): Promise<void> {
  const peers = startPeers();
  const { distanceTransform } = await library();
  const rows = [];
  for (const [name, make] of Object.entries(SITES)) {
    const row: Record<string, string> = { Sites: name };
    for (const [column, { count, ...problem }] of Object.entries(COLUMNS)) {
      if (count > 20_000 && SLOW_FOR_PEER.includes(name)) {
        row[column] = '';
        continue;
      }
      const sites = make(problem.size, count);
      row[column] = await raceDistances(peers, { peer: 'cKDTree', ...problem }, sites, () =>
        distanceTransform({ ...problem, sites, threads: 2 }),
      );
    }
    rows.push(row);
  }
  peers.stop();
  printTable("Off-grid sites: cKDTree's time over ours, and ours in ms", rows);
}
