import { expect, test } from 'vitest';
import { button, field, savedFromMenu, settled, SOON, useApp } from '../support/app.js';

const openApp = useApp();

async function drag(page, [first, ...rest]) {
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const place of rest) await page.mouse.move(...place, { steps: 3 });
  await page.mouse.up();
}

test('a spline is drawn, bent, compared against the exact answer and removed', async () => {
  const page = await openApp();
  await button(page, 'Compare').click();
  await field(page, 'Grid side').fill('64');
  await button(page, 'Clear').click();
  const sites = page.getByRole('img', { name: /^Site \d/ });
  const draw = async (tool, places) => {
    await page.getByRole('radio', { name: tool }).check();
    await drag(page, places);
  };
  await draw('Spline', [
    [300, 300],
    [420, 220],
    [520, 420],
    [660, 330],
  ]);
  await draw('Sphere', [
    [350, 520],
    [390, 520],
  ]);
  await draw('Segment', [
    [500, 560],
    [680, 480],
  ]);
  await expect.poll(() => sites.count(), SOON).toBe(3);

  const handle = sites.first().locator('circle').nth(2);
  const centreOfHandle = async () => {
    const { x, y, width, height } = await handle.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  await drag(page, [await centreOfHandle(), [450, 180]]);
  await expect.poll(async () => (await centreOfHandle()).map(Math.round), SOON).toEqual([450, 180]);
  expect(await sites.count()).toBe(3);

  await page.getByRole('group', { name: 'Exact' }).getByRole('checkbox', { name: 'brute-force' }).check();
  await settled(page);
  await button(page, 'Run').click();
  await page.getByRole('img', { name: 'Output of brute-force' }).waitFor();
  const { rows } = JSON.parse(String(await savedFromMenu(page, 'Export', 'json')));
  expect(rows).toMatchObject([
    { algorithm: 'brute-force', exact: true, wrong: 0, evaluations: 3 },
    { algorithm: 'jfa (WebGL)', exact: false },
  ]);
  expect(rows[1].wrong).toBeLessThan(40);

  await page.getByRole('radio', { name: 'Problem' }).check();
  await settled(page);
  const [before] = await centreOfHandle();
  await sites.first().press('ArrowRight');
  await expect.poll(async () => (await centreOfHandle())[0] - before, SOON).toBeCloseTo(6, 0);
  await sites.first().press('Delete');
  await expect.poll(() => sites.count(), SOON).toBe(2);
});
