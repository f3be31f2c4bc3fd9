/** The rows of the algorithm table that can map colours: those that answer point by point. */
import { OptionError } from '../errors.js';
import type { Algorithm } from '../label/algorithm.js';
import type { SearchMethod } from '../label/search/search.js';
import { algorithmNamed, ALGORITHMS } from '../label/table.js';

export const FAST_ALGORITHM = 'box-prune';

const canMap = ({ search }: Algorithm): boolean => search !== undefined;

export const MAPPING_ALGORITHMS: readonly string[] = [
  'auto',
  ...ALGORITHMS.filter(canMap).map(({ name }) => name),
];

export function searchMethodNamed(name: string): SearchMethod {
  const search = algorithmNamed(name)?.search;
  if (search) return search;
  throw new OptionError(
    `${name} labels only whole grids, and cannot map colours; use ${MAPPING_ALGORITHMS.join(', ')}`,
  );
}
