/**
 * The second promise: what users stored with release 0.1.0 opens whole. Every expectation here holds for that
 * release's own build. Add to them, and change none.
 */
import { expect, test } from 'vitest';
import { button, field, savedFromMenu, useApp } from '../support/app.js';
import { scratch } from '../support/command.js';
import { photo, toSharp } from '../support/pictures.js';

const openApp = useApp();

const RECIPE = {
  ...{ original: false, palette: 'built', custom: ['#102030', '#ffffff'], colors: 12, keep: ['#ff0000'] },
  ...{
    dither: 'ordered',
    strength: 0.5,
    format: 'gif',
    maxKilobytes: 900,
    effort: 2,
    space: 'srgb',
    metric: 'l1',
  },
  ...{ algorithm: 'kd-tree', cubeBits: 6, sharedPalette: true, skipIfLarger: true },
};

const SETTINGS = {
  shell: { workspace: 'compare', theme: 'dark' },
  compare: {
    ...{ kind: 'random', volume: false, side: 32, cubeSide: 16, count: 9, metric: 'l1' },
    ...{ chosen: ['raster', 'jfa (WebGL)'], variants: ['1+jfa+2'] },
  },
  'reduce-left': { ...RECIPE, original: true, palette: 'custom', strength: -1, format: 'auto' },
  'reduce-right': RECIPE,
  'reduce-view': { layout: 'split', backdrop: 'black' },
  trace: { scene: 'table', sampler: 'jittered', samples: 300 },
  resample: {
    ...{ left: 'area', right: 'idw', metric: 'linf', rescale: true, exposure: 1 },
    ...{ layout: 'split', dots: true, edges: true, format: 'png16' },
  },
};

test('a JSON palette is read whole, and written in the same shape', async () => {
  const palette = { version: 1, colors: ['#ff8000', '#00000000', '#102030', '#ffffff80'] };
  const here = scratch({
    'a.png': await toSharp(photo(16, 16)).png().toBuffer(),
    'old.json': JSON.stringify(palette),
  });
  here.succeed('reduce a.png --palette old.json --save-palette new.json');
  expect(JSON.parse(String(here.read('new.json')))).toMatchObject(palette);
});

test("settings reach their controls and stay stored, and Compare's export keeps its shape", async () => {
  const page = await openApp({ settings: SETTINGS });
  async function expectShown(values) {
    for (const [name, value] of Object.entries(values))
      expect(await field(page, name).inputValue(), name).toBe(value);
  }
  await expectShown({ Theme: 'dark', 'Grid side': '32', 'How many': '9' });
  await button(page, 'Run').click();
  await field(page, 'Figures').waitFor();
  const NUMBER = expect.any(Number);
  const figures = { wrong: NUMBER, median: NUMBER, spread: NUMBER, runs: NUMBER };
  expect(JSON.parse(String(await savedFromMenu(page, 'Export', 'json')))).toMatchObject({
    version: 1,
    rows: [
      { algorithm: 'raster', ran: 'raster', exact: true, evaluations: NUMBER, ...figures },
      {
        algorithm: 'jfa (WebGL)',
        ran: 'jfa (WebGL)',
        exact: false,
        renderer: expect.any(String),
        ...figures,
      },
    ],
  });

  await page.keyboard.press('Control+2');
  await expectShown({ Rays: '300', 'Left side': 'area', 'Right side': 'idw' });
  await page.keyboard.press('Control+1');
  await expectShown({ Colours: '12', Dither: 'ordered', 'Strength, %': '50', Effort: '2', 'Cube bits': '6' });
  expect(JSON.parse(await page.evaluate(() => localStorage['voronette.settings']))).toMatchObject({
    groups: { ...SETTINGS, shell: { theme: 'dark' } },
  });
});
