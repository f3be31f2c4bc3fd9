import { expect, test } from 'vitest';
import { chooseFiles, field, saved, transferFiles, useApp } from '../support/app.js';
import { scratch } from '../support/command.js';
import { photo, toSharp } from '../support/pictures.js';

const openApp = useApp();

test("the saved file is the command line's, byte for byte", async () => {
  const input = await toSharp(photo(300, 200)).jpeg().toBuffer();
  const page = await openApp();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await chooseFiles(page, 'Open…', { 'holiday.jpg': input });
  await page.getByRole('img', { name: 'Original' }).waitFor();
  await field(page, 'Colours').fill('24');
  await field(page, 'Dither').selectOption('none');
  await field(page, 'Algorithm').selectOption('hilbert');
  await field(page, 'Metric').selectOption('l1');
  const file = await saved(page, 'Save…');

  const here = scratch({ 'holiday.jpg': input });
  here.succeed('reduce holiday.jpg --colors 24 --dither none --algorithm hilbert --metric l1');
  expect(file.bytes.equals(here.read(file.name))).toBe(true);
  expect(await page.getByRole('list', { name: 'Palette' }).getByRole('listitem').count()).toBe(24);
});

test('a dropped file that is no image gets an error in words', async () => {
  const page = await openApp();
  await transferFiles(page, 'drop', { 'notes.png': 'just text' });
  expect(await page.getByRole('alert').textContent()).toMatch(/notes\.png: it is not an image/);
});
