/** Bundled and run in the browser by the shader test. */
import { parseVariant } from '../../src/core/label/algorithms/jump-flood/plan.js';
import { floodScene } from '../../src/core/label/algorithms/jump-flood/sites.js';
import { Flooder } from '../../src/renderer/engine/gpu/flooder.js';

const flooder = Flooder.create();

export function flood({ grid, metric, sites, extents, algorithm, slice }) {
  return [...flooder.flood(floodScene(grid, metric, sites, extents), parseVariant(algorithm), slice)];
}
