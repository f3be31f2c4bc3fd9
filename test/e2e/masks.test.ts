import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { field, saved, settled, SOON, textOf, transferFiles, useApp } from '../support/app.js';
import { scratch } from '../support/command.js';
import { hasJudges, python } from '../support/masks.js';
import { npy } from '../support/npy.js';

const openApp = useApp();

async function openWith(name, content) {
  const page = await openApp({ settings: { shell: { workspace: 'compare' }, compare: { side: 16 } } });
  await drop(page, name, content);
  return page;
}

async function drop(page, name, content) {
  await page.getByRole('radiogroup', { name: 'View' }).waitFor();
  await transferFiles(page, 'drop', { [name]: content });
  await page.locator('.sidebar').getByText(name, { exact: true }).waitFor();
  await page.getByRole('img', { name: 'Objects' }).waitFor();
}

/** Points at the middle of the mask, and waits for these words. */
async function expectUnderPointer(page, words) {
  await settled(page);
  await page.getByRole('img', { name: 'Objects' }).hover({ force: true });
  await expect
    .poll(textOf(page.getByRole('group', { name: 'Values under the pointer' })), SOON)
    .toMatch(words);
}

async function enter(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
}

test("a stack shows its values slice by slice, and saves the command's bytes", async () => {
  // Of 5 slices of 7×7, the first three are one object, and the last has another in its middle.
  const cells = new Int32Array(5 * 49).fill(7, 0, 3 * 49).fill(9, 4 * 49 + 24, 4 * 49 + 25);
  const here = scratch({ 'a.npy.gz': gzipSync(npy('<i4', [5, 7, 7], cells)) });
  const page = await openWith('a.npy.gz', here.read('a.npy.gz'));
  await expectUnderPointer(page, /^3, 3, 2value 7distance 0$/);
  await field(page, 'Slice').fill('3');
  await expectUnderPointer(page, /^3, 3, 3value 0nearest 7distance 1$/);
  await page.getByLabel('Signed: negative').check();
  await enter(page, 'Spacing', '1, 1, 0.5');
  await field(page, 'Slice').fill('0');
  await expectUnderPointer(page, /value 7distance -1\.5$/);

  const call = 'label --mask a.npy.gz --spacing 1,1,0.5';
  here.succeed(`${call} --carry --labels a-objects.tif`);
  here.succeed(`${call} --signed --distances a-distances.nii.gz`);
  const objects = await saved(page, 'Save objects…');
  expect(objects.bytes).toEqual(here.read(objects.name));
  await field(page, 'Format').selectOption('nii.gz');
  const distances = await saved(page, 'Save distances…');
  expect(distances.bytes).toEqual(here.read(distances.name));

  await enter(page, 'Threshold', 'high');
  await expect.poll(textOf(page.getByRole('alert')), SOON).toMatch(/Threshold must be a number/);
  expect(await page.getByRole('img', { name: 'Objects' }).count()).toBe(0);
});

test('the page reads masks with each of the decoders that it loads late or borrows', async () => {
  const image = sharp(new Uint8Array(81).fill(200, 27, 54), { raw: { width: 9, height: 9, channels: 1 } });
  const page = await openWith('a.png', await image.png().toBuffer());
  await expectUnderPointer(page, /value 200distance 0/);
  await drop(page, 'b.jpg', await image.jpeg().toBuffer());
  await page.getByText(/a threshold of \d+ was taken/).waitFor();
  if (!hasJudges) return;
  const here = scratch();
  python(
    here,
    `import tifffile
tifffile.imwrite('c.tif', np.full((9, 9), 5), compression='lzma')
np.savez_compressed('d.npz', scale=2, first=np.full((9, 9), 6), second=np.full((9, 9), 8))`,
  );
  await drop(page, 'c.tif', here.read('c.tif'));
  await expectUnderPointer(page, /value 5d/);
  await drop(page, 'd.npz', here.read('d.npz'));
  await expectUnderPointer(page, /value 6d/);
  await field(page, 'Array').selectOption('second');
  await expectUnderPointer(page, /value 8d/);
});
