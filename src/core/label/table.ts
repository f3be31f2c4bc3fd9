/** The one table of algorithms. `auto`, the help, the app, the benchmarks and the conformance test all read it. */
import { checkChoice } from '../check.js';
import type { Algorithm } from './algorithm.js';
import { boxPrune } from './algorithms/box-prune/box-prune.js';
import { bruteForce } from './algorithms/brute-force.js';
import { chamferScan } from './algorithms/chamfer-scan/chamfer-scan.js';
import {
  envelopeBinarySearched,
  envelopeDegreeThree,
  envelopeRandomised,
} from './algorithms/envelope/envelope.js';
import { hilbert, raster } from './algorithms/gotsman-lindenbaum.js';
import { JUMP_FLOODS, jumpFloodNamed } from './algorithms/jump-flood/jump-flood.js';
import { kdTree } from './algorithms/kd-tree.js';
import { locallySorted } from './algorithms/locally-sorted.js';
import { separable } from './algorithms/separable/separable.js';
import { wavefront } from './algorithms/wavefront.js';

export const ALGORITHMS: readonly Algorithm[] = [
  bruteForce,
  hilbert,
  raster,
  locallySorted,
  kdTree,
  separable,
  envelopeDegreeThree,
  envelopeBinarySearched,
  envelopeRandomised,
  boxPrune,
  chamferScan,
  wavefront,
  ...JUMP_FLOODS,
];

export const ALGORITHM_NAMES: readonly string[] = ['auto', ...ALGORITHMS.map(({ name }) => name)];

/** Undefined for `auto`. The variants of jump flooding may be combined, as in `1+jfa-half+2`. */
export function algorithmNamed(name: string): Algorithm | undefined {
  const combined = jumpFloodNamed(name);
  if (combined) return combined;
  checkChoice('algorithm', name, ALGORITHM_NAMES);
  return ALGORITHMS.find((algorithm) => algorithm.name === name);
}
