import { expect, test } from 'vitest';
import { commandOf, DEFAULT_RECIPE } from '../../../src/renderer/reduce/recipe.js';

test('a command names only what differs from the defaults', () => {
  const recipe = { ...DEFAULT_RECIPE, colors: 12, cubeBits: 5, maxKilobytes: 2.5 };
  expect(commandOf(recipe, ['a.png'], false)).toBe(
    'voronette reduce a.png --colors 12 --cube-bits 5 --max-bytes 2500',
  );
});

test('for PowerShell every kind of single quote is doubled', () => {
  expect(commandOf(DEFAULT_RECIPE, ["it's ’$x.png"], true)).toBe("voronette reduce 'it''s ’’$x.png'");
});
