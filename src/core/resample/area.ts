/** Each cell averages the Voronoi cells that cover it, by the area that each covers, measured on a finer grid. */
import { cellCount } from '../label/grid.js';
import type { Task, Thread } from '../runtime/task.js';
import { layerCells, layersFor, refine, slabOf, type Filler, type Sampled } from './sampled.js';
import * as blendLoops from './blend.kernel.js';

interface Input {
  size: readonly number[];
  parts: number;
  labels: Int32Array;
  values: Float64Array;
  channels: number;
  output: Float64Array;
}

/** One row a chunk. */
export const areaTask: Task<Input> = {
  name: 'area',
  prepare(
    { size, parts, labels, values, channels, output }: Input,
    { loops }: Thread,
  ): (row: number) => void {
    const [width, height] = size;
    const line = width * parts;
    const layer = line * height * parts;
    return (row: number): void => {
      const first = (row % height) * parts * line + Math.floor(row / height) * parts * layer;
      const depth = size.length === 3 ? parts : 1;
      loops(blendLoops).averageRow(
        labels.subarray(first),
        width,
        parts,
        depth,
        line,
        layer,
        values,
        channels,
        output.subarray(row * width * channels),
      );
    };
  },
};

/** Parts along each axis: as many as a modest budget allows, and more if that would leave samples unseen. */
function partsFor({ grid, count }: Sampled): number {
  const cells = cellCount(grid.size);
  const perAxis = (parts: number): number => (parts / cells) ** (1 / grid.size.length);
  const [least, plenty] = grid.size.length === 2 ? [4, 16] : [2, 6];
  return Math.max(least, Math.min(plenty, Math.floor(perAxis(2 ** 25))), Math.ceil(perAxis(6 * count)));
}

export async function area(sampled: Sampled): Promise<Filler> {
  const { job, grid, values, channels } = sampled;
  const parts = partsFor(sampled);
  const partsPerCell = parts ** grid.size.length;
  const layers = layersFor(grid, partsPerCell + channels);
  const labels = job.allocate(Int32Array, layers * layerCells(grid) * partsPerCell);
  return {
    layers,
    async fill(first, end, output, until): Promise<void> {
      const slab = slabOf(grid, first, end);
      await sampled.label(refine(slab, parts), labels, until);
      await job.run(
        areaTask,
        { size: slab.size, parts, labels, values, channels, output },
        cellCount(slab.size) / slab.size[0],
      );
    },
  };
}
