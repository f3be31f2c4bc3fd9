import { expect, test } from 'vitest';
import { button, chooseFiles, field, saved, settled, SOON, useApp } from '../support/app.js';
import { scratch } from '../support/command.js';
import { photo, toSharp } from '../support/pictures.js';

const openApp = useApp();

test("a click on the curve sets a quality, whose score is shown and whose file is the command's", async () => {
  const png = await toSharp(photo(160, 140)).png().toBuffer();
  const page = await openApp();
  await chooseFiles(page, 'Open…', { 'a.png': png });
  await page.getByText('a.png', { exact: true }).waitFor();
  expect(await page.locator('.sidebar .field label').first().textContent()).toBe('Quality');
  const shownScore = async () => parseFloat((await page.getByText(/^score \d/).textContent()).slice(6));

  await page.getByRole('img', { name: 'Size against score' }).click();
  await button(page, 'Turn off').waitFor();
  await settled(page);
  const quality = Number(await field(page, 'Quality').inputValue());
  await expect.poll(async () => Math.abs((await shownScore()) - quality - 1), SOON).toBeLessThanOrEqual(1);
  const file = await saved(page, 'Save…');
  const here = scratch({ 'a.png': png });
  here.succeed(`reduce a.png --quality ${quality}`);
  expect(file.bytes.equals(here.read(file.name))).toBe(true);

  await button(page, 'Turn off').click();
  await expect.poll(shownScore, SOON).toBeGreaterThan(quality + 3);
});
