import { expect, test } from 'vitest';
import { BIN, scratch } from '../support/command.js';
import {
  button,
  chooseFiles,
  field,
  saved,
  savedFromMenu,
  settled,
  SOON,
  textOf,
  transferFiles,
  useApp,
} from '../support/app.js';
import { photo, softIcon, toSharp } from '../support/pictures.js';

const openApp = useApp();
const jpeg = (width = 300, height = 200) => toSharp(photo(width, height)).jpeg().toBuffer();
const swatches = (page) => page.getByRole('group', { name: 'Palette' }).getByRole('button');

async function paletteOf(page) {
  await settled(page);
  return swatches(page).evaluateAll((all) => all.map((one) => one.ariaLabel.split(' ')[0]));
}

async function openPhoto(name, colours, options = {}) {
  const page = await openApp(options);
  await chooseFiles(page, 'Open…', { [name]: await jpeg() });
  await page.getByText(name, { exact: true }).waitFor();
  await field(page, 'Colours').fill(String(colours));
  await expect.poll(() => swatches(page).count(), SOON).toBe(colours);
  return page;
}

test("the saved file is the command line's, byte for byte", async () => {
  const page = await openPhoto('holiday.jpg', 24);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await field(page, 'Dither').selectOption('none');
  await page.getByText('More options').click();
  await field(page, 'Algorithm').selectOption('hilbert');
  await field(page, 'Metric').selectOption('l1');
  const file = await saved(page, 'Save…');

  const here = scratch({ 'holiday.jpg': await jpeg() });
  here.succeed('reduce holiday.jpg --colors 24 --dither none --algorithm hilbert --metric l1');
  expect(file.bytes.equals(here.read(file.name))).toBe(true);
});

test("a device's header is the command line's, and the stage shows its inks", async () => {
  const page = await openPhoto('panel.jpg', 24);
  await field(page, 'Palette').first().selectOption('e-paper-6');
  await page.getByText('Size and device').click();
  await field(page, 'Resize').fill('240x200');
  await field(page, 'Resize').press('Enter');
  await field(page, 'Fitting').selectOption('cover');
  await field(page, 'Inks').selectOption('spectra-6');
  await field(page, 'Fit the tones to the palette').check();
  await page.getByText('More options').click();
  await field(page, 'Format').selectOption('c');
  const file = await saved(page, 'Save…');

  const here = scratch({ 'panel.jpg': await jpeg() });
  here.succeed(
    'reduce panel.jpg --palette e-paper-6 --resize 240x200 --fit cover --inks spectra-6 --fit-tones --format c',
  );
  expect(file.bytes.equals(here.read(file.name))).toBe(true);
  const brightest = (canvas) =>
    canvas
      .getContext('2d')
      .getImageData(0, 0, canvas.width, canvas.height)
      .data.reduce((most, level, at) => (at % 4 < 3 ? Math.max(most, level) : most));
  await expect
    .poll(() => page.getByRole('img', { name: 'Reduced, right' }).evaluate(brightest), SOON)
    .toBe(0xc9);

  await field(page, 'Resize').fill('300x50');
  await field(page, 'Resize').press('Enter');
  await field(page, 'Fitting').selectOption('contain');
  const boxOf = (name) => page.getByRole('img', { name }).boundingBox();
  await expect
    .poll(async () => (await boxOf('Reduced, right')).width / (await boxOf('Original')).width, SOON)
    .toBeCloseTo(4, 1);
  expect((await boxOf('Reduced, right')).x).toBeGreaterThan(0);
  await page.getByText('300 × 50').waitFor();
});

test('the copied command writes the same file, whatever the name holds', async () => {
  const name = "-it's <b>$(echo x) `y` é.jpg";
  const page = await openPhoto(name, 8, { permissions: ['clipboard-read', 'clipboard-write'] });
  await swatches(page).nth(2).click();
  await button(page, 'Lock the colour').click();
  const file = await saved(page, 'Save…');
  await button(page, 'Copy as command').click();
  await button(page, 'Copied').waitFor();
  const command = await page.evaluate(() => navigator.clipboard.readText());

  const here = scratch({ [name]: await jpeg() });
  const env = { ...process.env, NODE: process.execPath, BIN };
  here.exec('sh', ['-c', `voronette() { "$NODE" "$BIN" "$@"; }; ${command}`], { env });
  expect(file.bytes.equals(here.read(name.replace('.jpg', '-reduced.png')))).toBe(true);
});

test('colours can be locked, edited, removed, added and picked, and each step undone', async () => {
  const page = await openPhoto('a.jpg', 8);
  const [, locked] = await paletteOf(page);
  await swatches(page).nth(1).click();
  await page.getByRole('img', { name: 'Pixels of the chosen colour' }).waitFor();
  await button(page, 'Lock the colour').click();
  await field(page, 'Colours').fill('5');
  await page.keyboard.press('Control+z');
  expect(await field(page, 'Colours').inputValue()).toBe('8');
  await field(page, 'Colours').fill('4');
  await expect.poll(() => paletteOf(page), SOON).toHaveLength(4);
  const four = await paletteOf(page);
  expect(four).toContain(locked);

  await field(page, 'Hex value').fill('#ff00ff');
  await field(page, 'Hex value').press('Enter');
  const edited = four.map((colour) => (colour === locked ? '#ff00ff' : colour));
  const expectPalette = (colours) =>
    expect.poll(async () => (await paletteOf(page)).sort(), SOON).toEqual(colours.toSorted());
  await expectPalette(edited);
  await button(page, 'Remove the colour').click();
  const three = four.filter((colour) => colour !== locked);
  await expectPalette(three);
  await page.keyboard.press('Control+z');
  await expectPalette(edited);
  await button(page, 'Redo').click();
  await field(page, 'New colour').fill('#00ff00');
  await expectPalette([...three, '#00ff00']);

  await button(page, 'Pick a colour from the image to keep').click();
  await page.mouse.click(300, 400);
  await expect.poll(() => paletteOf(page), SOON).toHaveLength(5);
  const exported = String(await savedFromMenu(page, 'Export palette', 'hex'))
    .trim()
    .split('\n');
  await expectPalette(exported.map((line) => `#${line.replace('#', '')}`));
});

test('each side has its own settings, with a heat map, a readout and the cube', async () => {
  const page = await openPhoto('a.jpg', 16);
  await field(page, 'Left side').check();
  await field(page, 'Show the original').uncheck();
  await page.getByRole('combobox', { name: 'Palette', exact: true }).selectOption('black-and-white');
  await expect.poll(() => paletteOf(page), SOON).toEqual(['#000000', '#ffffff']);
  await field(page, 'Heat map').check();
  await expect.poll(() => page.getByRole('img', { name: 'Error heat map' }).count(), SOON).toBe(2);
  await page.mouse.move(300, 400);
  await expect
    .poll(textOf(field(page, 'Colours under the pointer')), SOON)
    .toMatch(/#(000000|ffffff)\s*#[0-9a-f]{6}/);
  await field(page, 'Right side').check();
  expect(await paletteOf(page)).toHaveLength(16);
  await page.getByText('RGB cube').click();
  await page.locator('.cube img').first().waitFor();
});

test('a batch shows each saving and each failure, and saves the rest', async () => {
  const page = await openApp();
  const files = { 'a.jpg': await jpeg(), 'notes.png': 'just text', 'b.jpg': await jpeg(90, 70) };
  await transferFiles(page, 'drop', files);
  await expect
    .poll(textOf(field(page, 'Batch').getByRole('row')), SOON)
    .toMatch(/a\.jpg.*%.*\nnotes\.png.*not an image.*\nb\.jpg.*%/);
  const names = [];
  page.on('download', (download) => names.push(download.suggestedFilename()));
  await button(page, 'Save all…').click();
  await expect.poll(() => names.sort(), SOON).toEqual(['a-reduced.png', 'b-reduced.png']);
});

test('a file that stays as large is neither a saving nor a loss, and a batch shows its warnings', async () => {
  const page = await openApp();
  const here = scratch({ 'a.png': await toSharp(softIcon()).png().toBuffer() });
  here.succeed('reduce a.png --colors 16');
  await transferFiles(page, 'drop', { 'a.png': here.read('a.png'), 'b.png': here.read('a-reduced.png') });
  const unchanged = field(page, 'Batch').getByText('0%', { exact: true });
  expect(await unchanged.getAttribute('class')).toBeNull();
  await page.getByText('More options').click();
  await field(page, 'Format').selectOption('gif');
  await field(page, 'Batch').getByText('GIF has no soft transparency').first().waitFor();
});

test.each(['drop', 'paste'])(
  'a %s of what is no image gets an error in words, and the picture stays',
  async (how) => {
    const page = await openApp();
    await transferFiles(page, how, { 'good.jpg': await jpeg() });
    await page.getByText('good.jpg').waitFor();
    await transferFiles(page, how, { 'notes.png': 'just text' });
    expect(await page.getByRole('alert').textContent()).toMatch(/notes\.png: it is not an image/);
    expect((await saved(page, 'Save…')).name).toBe('good-reduced.png');
  },
);
