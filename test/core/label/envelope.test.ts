import { expect, test } from 'vitest';
import { isHidden } from '../../../src/core/label/algorithms/envelope/degree-three.js';

test('the orientation test tells apart products that differ by 1 beyond 2⁵³', () => {
  const n = 2 ** 30;
  expect((n + 1) * (n - 1)).toBe(n * n);
  expect(isHidden({ slopes: [0, n + 1, 2 * n + 1], intercepts: [2 * n - 1, n - 1, 0] }, 0, 1, 2)).toBe(true);
  expect(isHidden({ slopes: [0, n, 2 * n - 1], intercepts: [2 * n + 1, n, 0] }, 0, 1, 2)).toBe(false);
});
