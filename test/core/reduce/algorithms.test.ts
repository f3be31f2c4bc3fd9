import { expect, test } from 'vitest';
import { ALGORITHMS } from '../../../src/core/label/table.js';
import { MAPPING_ALGORITHMS } from '../../../src/core/reduce/algorithms.js';
import { resolveReduceOptions } from '../../../src/core/reduce/options.js';

test('colours are mapped by just those rows of the table that answer point by point', () => {
  const searching = ALGORITHMS.filter(({ search }) => search).map(({ name }) => name);
  expect(MAPPING_ALGORITHMS).toEqual(['auto', ...searching]);
});

test.each(['separable', '1+jfa', 'kdtree'])('%s is refused, with the names that would do', (algorithm) => {
  expect(() => resolveReduceOptions({ algorithm })).toThrow(
    `algorithm must be one of those that can map colours (${MAPPING_ALGORITHMS.join(', ')}), got "${algorithm}"`,
  );
});
