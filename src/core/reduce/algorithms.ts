/**
 * The rows of the algorithm table that can map colours: those that answer point by point. They are named here, and not
 * picked from the table, so that reducing loads none of the others. A test holds this list to the table.
 */
import { refuse } from '../check.js';
import type { Algorithm } from '../label/algorithm.js';
import { boxPrune } from '../label/algorithms/box-prune/box-prune.js';
import { bruteForce } from '../label/algorithms/brute-force.js';
import { hilbert, raster } from '../label/algorithms/gotsman-lindenbaum.js';
import { kdTree } from '../label/algorithms/kd-tree.js';
import { locallySorted } from '../label/algorithms/locally-sorted.js';
import type { SearchMethod } from '../label/search/search.js';

const MAPPERS: readonly Algorithm[] = [bruteForce, hilbert, raster, locallySorted, kdTree, boxPrune];

export const FAST_ALGORITHM = 'box-prune';

export const MAPPING_ALGORITHMS: readonly string[] = ['auto', ...MAPPERS.map(({ name }) => name)];

export function searchMethodNamed(name: string): SearchMethod {
  return (
    MAPPERS.find((algorithm) => algorithm.name === name)?.search ??
    refuse('algorithm', `one of those that can map colours (${MAPPING_ALGORITHMS.join(', ')})`, name)
  );
}
