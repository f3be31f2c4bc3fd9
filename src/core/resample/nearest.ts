import { layerCells, layersFor, type Filler, type Sampled } from './sampled.js';
import * as blendLoops from './blend.kernel.js';

/** Each cell takes the values of the sample nearest to its centre. */
export async function nearest(sampled: Sampled): Promise<Filler> {
  const { job, grid, values, channels } = sampled;
  const { labels } = await sampled.labelCells(0.8);
  const cells = layerCells(grid);
  return {
    layers: layersFor(grid, 8 * channels),
    fill: async (first, end, output): Promise<void> =>
      job.thread
        .loops(blendLoops)
        .copyNearest(labels.subarray(first * cells), (end - first) * cells, values, channels, output),
  };
}
