import { expect, test } from 'vitest';
import { button, dropPaths, field, saved, settled, SOON, useApp } from '../support/app.js';
import { scratch } from '../support/command.js';
import { stillPng } from '../support/image-files.js';
import { paint, pixelAt, readPixels } from '../support/pictures.js';

const openApp = useApp();

const grey = (level) => stillPng(paint(8, 8, () => [level, level, level]));
const listed = (page) => () => field(page, 'Batch').getByRole('rowheader').allTextContents();

/** Has the browser's private file system stand for the folder that the user picks. */
const pickPrivateFolder = (page) =>
  page.evaluate(() => void (window['showDirectoryPicker'] = () => navigator.storage.getDirectory()));

/** The level of each grey picture in that folder, by path. */
async function savedLevels(page) {
  const files = await page.evaluate(async () => {
    const found = [];
    async function visit(folder, path) {
      for await (const [name, handle] of folder) {
        if (handle.kind === 'directory') await visit(handle, `${path}${name}/`);
        else found.push([path + name, [...new Uint8Array(await (await handle.getFile()).arrayBuffer())]]);
      }
    }
    await visit(await navigator.storage.getDirectory(), '');
    return found;
  });
  const levelOf = async (bytes) => pixelAt(await readPixels(Buffer.from(bytes)), 0, 0)[0];
  return Object.fromEntries(
    await Promise.all(files.map(async ([path, bytes]) => [path, await levelOf(bytes)])),
  );
}

test('a dropped folder makes a batch in natural order, which is saved with its subfolders', async () => {
  const notes = Array.from({ length: 110 }, (_, at) => [`trip/notes/${at}.txt`, 'text']);
  const here = scratch({
    'trip/10.png': grey(10),
    'trip/2.png': grey(2),
    'trip/2-reduced.png': grey(3),
    'trip/.cache/1.png': grey(4),
    'trip/day 1/a.png': grey(5),
    'trip/day 2/late/a.png': grey(6),
    ...Object.fromEntries(notes),
  });
  const page = await openApp({ settings: { shell: { workspace: 'compare' }, compare: { side: 64 } } });
  await dropPaths(page, [here.path('trip')]);
  await expect.poll(listed(page), SOON).toEqual(['2.png', '10.png', 'day 1/a.png', 'day 2/late/a.png']);
  await page
    .getByText('Passed over trip/.cache, trip/2-reduced.png, trip/notes/0.txt and 109 others.')
    .click();
  await page.getByText('trip/notes/109.txt: not named as an image').waitFor();

  await button(page, 'day 2/late/a.png').click();
  await page.getByText('trip/day 2/late/a.png').waitFor();
  expect((await saved(page, 'Save…')).name).toBe('a-reduced.png');

  const downloads = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));
  await button(page, 'Save all…').click();
  await expect
    .poll(() => downloads.sort(), SOON)
    .toEqual(['10-reduced.png', '2-reduced.png', 'day 1-a-reduced.png', 'day 2-late-a-reduced.png']);
  await settled(page);

  await pickPrivateFolder(page);
  await button(page, 'Save all…').click();
  await settled(page);
  expect(await savedLevels(page)).toEqual({
    '2-reduced.png': 2,
    '10-reduced.png': 10,
    'day 1/a-reduced.png': 5,
    'day 2/late/a-reduced.png': 6,
  });

  const other = [...grey(99)];
  await page.evaluate(async (bytes) => {
    const file = await (await navigator.storage.getDirectory()).getFileHandle('2-reduced.png');
    await new Blob([Uint8Array.from(bytes)]).stream().pipeTo(await file.createWritable());
  }, other);
  await button(page, 'Save all…').click();
  await page.getByRole('dialog').press('Escape');
  await settled(page);
  expect(await page.getByText('Cancelled.').count()).toBe(0);
  for (const [answer, level] of Object.entries({ Cancel: 99, Replace: 2 })) {
    await button(page, 'Save all…').click();
    const dialog = page.getByRole('dialog', { name: /^4 of these files exist/ });
    await button(dialog, answer).click();
    await settled(page);
    expect((await savedLevels(page))['2-reduced.png'], answer).toBe(level);
  }
});

test('a folder without images, and a second table, are named', async () => {
  const table = 'x,y,value\n0,0,1\n1,0,2\n0,1,3\n';
  const here = scratch({ 'data/a.csv': table, 'data/b.csv': table });
  const page = await openApp({ settings: { shell: { workspace: 'compare' }, compare: { side: 64 } } });
  await dropPaths(page, [here.path('data')]);
  expect(await page.getByRole('alert').textContent()).toBe('There are no images to reduce in “data”.');
  await dropPaths(page, [here.path('data/a.csv'), here.path('data/b.csv')]);
  await page.getByText('Passed over b.csv.').waitFor();
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('with one palette for all, the picture that is shown has that palette', async () => {
  const here = scratch({ 'in/a.png': grey(10), 'in/b.png': grey(200) });
  here.succeed('reduce in --out-dir own');
  here.succeed('reduce in --out-dir shared --shared-palette');
  expect(here.read('shared/a.png')).not.toEqual(here.read('own/a.png'));
  const page = await openApp({ settings: { shell: { workspace: 'compare' }, compare: { side: 64 } } });
  await dropPaths(page, [here.path('in')]);
  await field(page, 'One palette for all').check();
  expect((await saved(page, 'Save…')).bytes).toEqual(here.read('shared/a.png'));
  await button(page, 'Clear').click();
  expect((await saved(page, 'Save…')).bytes).toEqual(here.read('own/a.png'));
});
