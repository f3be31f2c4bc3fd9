import { expect, test } from 'vitest';
import { formatSaving } from '../../src/core/units.js';

test.each([
  [380, '−62%'],
  [1500, '+50%'],
  [1000, '0%'],
  [998, '0%'],
  [1002, '0%'],
  [1, '−99%'],
])('1,000 bytes that become %i have changed by %s', (after, text) => {
  expect(formatSaving(1000, after)).toBe(text);
});
