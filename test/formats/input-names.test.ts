import { expect, test } from 'vitest';
import { inNaturalOrder } from '../../src/formats/input-names.js';

test('names are ordered by their numbers, case aside, whatever order they come in', () => {
  const names = ['a.png', 'a01.png', 'a1.png', 'a2-9.png', 'a2-10.png', 'A10.png', 'B.png', 'b.png', 'c.png'];
  for (const given of [names.toReversed(), names.toSorted()])
    expect(inNaturalOrder(given.map((name) => ({ name }))).map(({ name }) => name)).toEqual(names);
});
