import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { chooseFiles, field, saved, settled, SOON, textOf, useApp } from '../support/app.js';
import { npy } from '../support/npy.js';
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
  async function psnrWith(rays) {
    await field(page, 'Rays').fill(String(rays));
    await page.getByText(`${rays.toLocaleString('en')} samples`).waitFor();
    await settled(page);
    await page.getByText(/PSNR/).nth(1).waitFor();
    return (await page.getByText(/PSNR/).allTextContents()).map((text) =>
      Number(/PSNR ([\d.]+)/.exec(text)[1]),
    );
  }
  const few = await psnrWith(300);
  const [nearest, natural] = await psnrWith(20_000);
  expect(nearest).toBeGreaterThan(few[0] + 3);
  expect(natural).toBeGreaterThan(nearest);
  const picture = await page.locator('.pane').screenshot();
  await page.getByRole('checkbox', { name: 'Error' }).check();
  await page.getByText('Error, in levels').waitFor();
  await settled(page);
  expect(picture.equals(await page.locator('.pane').screenshot())).toBe(false);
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

async function enter(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
  await settled(page);
}

test('a statistic on too fine a grid says what to do, and that helps', async () => {
  const page = await openResample(tableOf(['x', 'y', 'value']));
  await enter(page, 'No data', 'nan');
  await field(page, 'Right side').selectOption('mean');
  await page.getByText(/few cells hold a sample/i).waitFor();
  await enter(page, 'Cell', '2');
  await expect.poll(() => page.getByText(/few cells hold a sample/i).count(), SOON).toBe(0);
  expect(await page.getByRole('alert').count()).toBe(0);
});

test("a survey is filtered, framed and coloured as by the command's flags, on axes in its units", async () => {
  const table = `${tableOf(['lat', 'lon', 'depth'])}\r\n5;5;-9999`;
  const page = await openResample(table);
  await page.getByText(/may stand for no data/).waitFor();
  const entries = { 'No data': '-9999', 'Only rows': 'lon>2', And: 'lat<9', Cell: '0.25', Range: '2%, 98%' };
  for (const [name, text] of Object.entries(entries)) await enter(page, name, text);
  await field(page, 'Colour map').selectOption('heat');
  await field(page, 'Scale').selectOption('log');
  await page.getByRole('checkbox', { name: /hull/ }).check();
  await settled(page);
  expect(await field(page, 'Axis of lat').locator('span').allTextContents()).toEqual(
    expect.arrayContaining(['2', '8']),
  );
  const picture = await saved(page, 'Export…');
  await field(page, 'Format').selectOption('tiff');
  await enter(page, 'CRS', 'EPSG:4269');
  const map = await saved(page, 'Export…');

  const here = scratch({ 'a.csv': table });
  const call =
    'resample a.csv --method natural --nodata -9999 --where lon>2 --where lat<9 --cell 0.25 --hull';
  here.succeed(`${call} --range 2%,98% --scale log --colormap heat -o a.png`);
  here.succeed(`${call} --crs EPSG:4269 -o a.tif`);
  expect([picture.bytes.equals(here.read('a.png')), map.bytes.equals(here.read('a.tif'))]).toEqual([
    true,
    true,
  ]);
});

test('a grid is filled as by --fill', async () => {
  const holed = npy(
    '<f4',
    [9, 8, 3],
    new Float32Array(216).map((_, at) => (at % 21 < 9 ? NaN : at / 216)),
  );
  const page = await openResample();
  await chooseFiles(page, 'Fill a grid…', { 'frame.npy': holed });
  await page.getByRole('img', { name: 'Unfilled' }).waitFor();
  await settled(page);
  await field(page, 'Format').selectOption('exr16');
  await field(page, 'Compression').selectOption('piz');
  const file = await saved(page, 'Export…');
  const here = scratch({ 'frame.npy': holed });
  here.succeed('resample frame.npy --fill --method natural --depth 16 --compression piz -o a.exr');
  expect(file.bytes.equals(here.read('a.exr'))).toBe(true);
});
