/** Gotsman and Lindenbaum's own use of their algorithm: traverse the RGB cube, skipping the colours not present. */
import { toPoints, type Lattice } from '../colour/lattice.js';
import { alphaOf, type PackedImage } from '../image.js';
import type { Grid } from '../label/grid.js';
import { latticeSearch, type LatticeSites } from '../label/lattice.js';
import { createTraversal, type TraversalName } from '../label/search/traversal.js';
import type { Metric } from '../metric/metric.js';
import type { Job } from '../runtime/job.js';
import type { Task } from '../runtime/task.js';
import { searchMethodNamed } from './algorithms.js';
import { PLAIN_MACHINE } from '../runtime/machine.js';

/** A cell's flat index is its packed colour without the alpha. */
const CUBE: Grid = { size: [256, 256, 256], origin: [0, 0, 0], spacing: [1, 1, 1] };
const CELLS_PER_CHUNK = 16 ** 3;

interface Setting {
  lattice: Lattice;
  sites: LatticeSites;
  metric: Metric;
  algorithm: string;
  traversal: TraversalName;
}

/** `cube` comes with 1 for each colour present, and leaves with its label there. */
export const presentColoursTask: Task<Setting & { cube: Uint8Array }> = {
  name: 'present-colours',
  prepare({ lattice, sites, metric, algorithm, traversal, cube }): (chunk: number) => void {
    const search = latticeSearch(searchMethodNamed(algorithm), sites, metric);
    const path = createTraversal(traversal, CUBE, CELLS_PER_CHUNK);
    const colour = new Int32Array(1);
    const whole = new Int16Array(4);
    const point = new Float64Array(4);
    const visit = (cell: number): void => {
      colour[0] = cell | (255 << 24);
      toPoints(lattice, colour, whole, PLAIN_MACHINE);
      point.set(whole);
      search.find(point);
      cube[cell] = search.shortlist.label();
    };
    return (chunk: number): void => path.walk(chunk, cube, visit);
  },
};

/** The label of each opaque colour in the image, found at its packed red, green and blue. */
export async function labelPresentColours(
  job: Job,
  { pixels }: PackedImage,
  setting: Setting,
): Promise<Uint8Array> {
  const cube = job.allocate(Uint8Array, 1 << 24).fill(0);
  for (let at = 0; at < pixels.length; at++) if (alphaOf(pixels[at]) === 255) cube[pixels[at] & 0xffffff] = 1;
  await job.run(presentColoursTask, { ...setting, cube }, cube.length / CELLS_PER_CHUNK);
  return cube;
}
