import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { chooseFiles, field, saved, settled, SOON, textOf, useApp } from '../support/app.js';
import { scratch } from '../support/command.js';

const openApp = useApp();

function tableOf(header) {
  const random = seededRandom(3);
  const rows = Array.from({ length: 200 }, () => header.map(() => Math.round(1000 * random()) / 100));
  return [header, ...rows].map((row) => row.join(';').replaceAll('.', ',')).join('\r\n');
}

async function openResample(table = undefined) {
  const page = await openApp({ settings: { shell: { workspace: 'resample' }, trace: { samples: 100 } } });
  if (table) await chooseFiles(page, 'Open a table…', { 'survey.csv': table });
  return page;
}

test('a traced scene comes nearer to its reference with more rays', async () => {
  const page = await openResample();
  await field(page, 'Width').fill('96');
  await field(page, 'Height').fill('64');
  await field(page, 'Left side').selectOption('reference');
  async function psnrWith(rays) {
    await field(page, 'Rays').fill(String(rays));
    await page.getByText(`${rays.toLocaleString('en')} samples`).waitFor();
    await settled(page);
    return Number(/PSNR ([\d.]+)/.exec(await page.getByText(/PSNR/).textContent())[1]);
  }
  const few = await psnrWith(300);
  expect(await psnrWith(20_000)).toBeGreaterThan(few + 3);
});

test("a table with the columns picked exports the command line's grid", async () => {
  const table = tableOf(['x', 'y', '<b>depth</b>', 'heat']);
  const page = await openResample(table);
  await page.getByRole('columnheader', { name: '<b>depth</b>' }).waitFor();
  await field(page, 'Rows hold').selectOption('1');
  await field(page, 'Value').selectOption({ label: 'heat' });
  await page.getByRole('columnheader', { name: 'heat → value' }).waitFor();
  await settled(page);
  await field(page, 'Right side').selectOption('idw');
  const grid = { Width: 40, Height: 30, 'Lowest x': -1, 'Highest x': 11, 'Lowest y': -2, 'Highest y': 12 };
  for (const [name, value] of Object.entries(grid)) await field(page, name).fill(String(value));
  await field(page, 'Format').selectOption('npy');
  await page.getByRole('checkbox', { name: 'Cell edges' }).check();
  await page.getByRole('img', { name: 'Samples and their cells' }).first().waitFor();
  const file = await saved(page, 'Export…');

  const here = scratch({ 'survey.csv': table });
  here.succeed(
    'resample survey.csv --values heat --method idw --size 40x30 --bounds=-1,11,-2,12 -o grid.npy',
  );
  expect(file.bytes.equals(here.read('grid.npy'))).toBe(true);
  await page.mouse.move(450, 300);
  await expect
    .poll(textOf(field(page, 'Values under the pointer').locator('code')), SOON)
    .toMatch(/^[\d.]+\n[\d.]+$/);
});

test("a volume's slices can be stepped through", async () => {
  const page = await openResample(tableOf(['x', 'y', 'z', 'value']));
  for (const name of ['Depth', 'Width', 'Height']) await field(page, name).fill('24');
  async function pictureAt(slice) {
    await field(page, 'Slice').fill(String(slice));
    await settled(page);
    return page.locator('.viewer').screenshot();
  }
  const first = await pictureAt(2);
  expect(first.equals(await pictureAt(20))).toBe(false);
  expect(first.equals(await pictureAt(2))).toBe(true);
});

test('a table that cannot be read gets the cause in words', async () => {
  const page = await openResample('just some words\nand some more\n');
  expect(await page.getByRole('alert').textContent()).toMatch(/^survey\.csv: .*table\?$/);
});
