import { expect, test } from 'vitest';
import {
  button,
  field,
  inEngine,
  savedFromMenu,
  settled,
  SOON,
  textOf,
  transferFiles,
  useApp,
} from '../support/app.js';
import { stillPng } from '../support/image-files.js';
import { photo } from '../support/pictures.js';

const openApp = useApp();

/** `prepare` runs in the engine before it first asks for WebGL. */
async function openCompare(prepare = undefined) {
  const page = await openApp({
    settings: { shell: { workspace: prepare ? 'reduce' : 'compare' }, compare: { side: 64 } },
  });
  if (prepare) {
    // Any picture saves the tracing of Reduce's sample.
    await transferFiles(page, 'drop', { 'small.png': stillPng(photo(8, 8)) });
    await inEngine(page, prepare);
    await button(page, 'Compare').click();
  }
  await page.getByText('Exact', { exact: true }).waitFor();
  return page;
}

async function chooseRandom(page, count) {
  await page.getByRole('combobox', { name: 'Sites' }).selectOption('random');
  await field(page, 'How many').fill(String(count));
}

/** Drags a site, and returns every mark that the picture bore until it was exact again. */
async function marksWhileDragging(page) {
  await settled(page);
  const caption = page.locator('.caption');
  await caption.evaluate((element) => {
    window['marks'] = [];
    new MutationObserver(() => window['marks'].push(element.textContent)).observe(element, {
      childList: true,
      subtree: true,
      characterData: true,
    });
  });
  await page.mouse.move(400, 350);
  await page.mouse.down();
  await page.mouse.move(460, 380, { steps: 5 });
  await page.mouse.up();
  await settled(page);
  return page.evaluate(() => window['marks'].join('\n'));
}

test('a dragged site is previewed in WebGL, then on the CPU when the context is lost', async () => {
  const page = await openCompare(() => {
    const { getContext } = OffscreenCanvas.prototype;
    OffscreenCanvas.prototype.getContext = function (kind, ...rest) {
      const context = getContext.call(this, kind, ...rest);
      if (kind === 'webgl2') self['gl'] = context;
      return context;
    };
  });
  expect(await marksWhileDragging(page)).toMatch(/Preview.*(software WebGL|the GPU)[^]*Exact$/);
  await inEngine(page, () => self['gl'].getExtension('WEBGL_lose_context').loseContext());
  expect(await marksWhileDragging(page)).toMatch(/Preview.*the CPU[^]*Exact$/);
});

test('without WebGL2 the app says so and goes on', async () => {
  const page = await openCompare(() => {
    const { getContext } = OffscreenCanvas.prototype;
    OffscreenCanvas.prototype.getContext = function (kind, ...rest) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, ...rest);
    };
  });
  await page.getByText('WebGL2 is not available').waitFor();
  expect(await marksWhileDragging(page)).toMatch(/Preview.*the CPU[^]*Exact$/);
  await button(page, 'Run').click();
  await page.getByRole('img', { name: 'Output of hilbert' }).waitFor();
});

test('CPU and GPU algorithms are run, checked, timed and exported', async () => {
  const page = await openCompare();
  await chooseRandom(page, 1500);
  await button(page, 'Run').click();
  await field(page, 'Figures').waitFor();
  const { version, rows } = JSON.parse(String(await savedFromMenu(page, 'Export', 'json')));
  expect(version).toBe(1);
  expect(rows.map(({ wrong }) => wrong > 0)).toEqual([false, false, false, true]);
  expect(rows[3].renderer).toMatch(/\w/);
  expect(await textOf(page.locator('figcaption'))()).toMatch(/hilbert none wrong[^]*jfa.* cells? wrong/);
  expect(
    String(await savedFromMenu(page, 'Export', 'csv'))
      .trim()
      .split('\n'),
  ).toHaveLength(5);
  expect(String((await savedFromMenu(page, 'Export', 'png')).subarray(1, 4))).toBe('PNG');
});

test("a paper's experiment shows the published figures, and Escape stops it", async () => {
  const page = await openCompare();
  await button(page, 'Gotsman, Table 1').click();
  await page.getByRole('columnheader', { name: "Paper's ratio" }).waitFor();
  await page.keyboard.press('Escape');
  await page.getByText('Cancelled.').waitFor();
  await settled(page);
});

test('a sweep gives curves', async () => {
  const page = await openCompare();
  await chooseRandom(page, 20);
  await button(page, 'Number of sites').click();
  await expect.poll(() => page.getByRole('rowheader', { name: 'hilbert' }).count(), SOON).toBeGreaterThan(2);
});

test('a traversal and a flood can be played', async () => {
  const page = await openCompare();
  await page.getByRole('radio', { name: 'Play' }).check();
  await page.getByText(/of 25 sites measured a cell/).waitFor();
  await field(page, 'Algorithm to play').selectOption('jfa');
  await page.getByRole('img', { name: 'The flood so far' }).waitFor();
  await expect.poll(() => field(page, 'Step').inputValue(), SOON).toBe('6');
  await button(page, 'Play').waitFor();
  await page.getByRole('radio', { name: 'Play' }).press(',');
  expect(await field(page, 'Step').inputValue()).toBe('5');
});
