/** The engine's one GPU, and the previews that it gives. Where there is none, or no longer, the CPU twin stands in. */
import { Flood, floodSlice } from '../../../core/label/algorithms/jump-flood/flood.js';
import { planPasses, type Variant } from '../../../core/label/algorithms/jump-flood/plan.js';
import {
  plantSeeds,
  type FloodMetric,
  type FloodScene,
} from '../../../core/label/algorithms/jump-flood/sites.js';
import { METRICS } from './flood-shader.js';
import { Flooder } from './flooder.js';

const PREVIEW: Variant = { before: true, after: 0, half: true, slices: true };

let flooder: Flooder | undefined | 'untried' = 'untried';

export function gpu(): Flooder | undefined {
  if (flooder === 'untried') flooder = Flooder.create();
  return flooder?.lost ? undefined : flooder;
}

export const canFlood = (metric: string): metric is FloodMetric => METRICS.includes(metric);

export function floodOnCpu(scene: FloodScene, variant: Variant, slice: number): Int32Array {
  const seeds = plantSeeds(scene, new Int32Array(scene.size[0] * scene.size[1]), slice);
  const passes = planPasses(variant, Math.max(scene.size[0], scene.size[1]));
  return [...floodSlice(new Flood(scene, seeds, slice), seeds, passes)].at(-1)?.[0] ?? seeds;
}

/** A picture, and the words that mark it as approximate if it is only a preview. */
export interface Shown {
  readonly picture: Blob;
  readonly preview?: string;
}

export function previewSlice(scene: FloodScene, slice: number, paint: (labels: Int32Array) => Blob): Shown {
  const device = gpu();
  let labels: Int32Array | undefined;
  try {
    labels = device?.flood(scene, PREVIEW, slice);
  } catch {
    // The twin gives the same picture.
  }
  const where = !labels ? 'the CPU' : device?.renderer.software ? 'software WebGL' : 'the GPU';
  return {
    picture: paint(labels ?? floodOnCpu(scene, PREVIEW, slice)),
    preview: `Preview, approximate: jump flooding on ${where}`,
  };
}
