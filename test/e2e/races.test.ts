/** Orders of events that come about by chance on a busy machine, each brought about on purpose. */
import { expect, test } from 'vitest';
import {
  button,
  field,
  holdResults,
  interceptEngine,
  saved,
  settled,
  SOON,
  stopTime,
  transferFiles,
  useApp,
} from '../support/app.js';
import { stillPng } from '../support/image-files.js';
import { paint, pixelAt, readPixels } from '../support/pictures.js';

const openApp = useApp();

const openIn = (workspace) =>
  openApp({
    setUp: interceptEngine,
    settings: { shell: { workspace }, compare: { side: 64, chosen: ['raster'] }, trace: { samples: 100 } },
  });

const plain = (...colour) => stillPng(paint(16, 16, () => colour));

test('a film plays, however soon it arrives and however late the page paints', async () => {
  const page = await openIn('compare');
  await settled(page);
  await stopTime(page);
  // As on a machine too busy to paint, where the views' effects run late.
  await page.evaluate(() => void (window.requestAnimationFrame = () => 0));
  await page.getByRole('radio', { name: 'Play' }).check();
  await page.getByText(/sites measured a cell/).waitFor();
  for (const [name, late] of [
    ['jfa', 0],
    ['jfa+1', 20],
    ['jfa+2', 50],
  ]) {
    await page.clock.runFor(100);
    const film = await holdResults(page, 'film');
    await field(page, 'Algorithm to play').selectOption(name);
    await film.ready();
    await page.clock.runFor(late);
    await film.release();
    await page.clock.runFor(1000);
    expect.soft(await field(page, 'Step').inputValue(), `${late} ms after it was asked for`).toBe('1');
  }
});

test('a picture that is cancelled as it arrives does not take the place of the one shown', async () => {
  const page = await openIn('reduce');
  await transferFiles(page, 'drop', { 'red.png': plain(255, 0, 0) });
  await page.getByText('red.png').waitFor();
  const opening = await holdResults(page, 'openPicture');
  await transferFiles(page, 'drop', { 'blue.png': plain(0, 0, 255) });
  await opening.ready();
  await page.keyboard.press('Escape');
  await opening.release();
  await field(page, 'Colours').fill('4');
  const { name, bytes } = await saved(page, 'Save…');
  expect([name, pixelAt(await readPixels(bytes), 0, 0)]).toEqual(['red-reduced.png', [255, 0, 0, 255]]);
});

test('a palette that is dropped while a picture opens goes with it', async () => {
  const page = await openIn('reduce');
  const opening = await holdResults(page, 'openPicture');
  await transferFiles(page, 'drop', { 'red.png': plain(255, 0, 0) });
  await opening.ready();
  await transferFiles(page, 'drop', { 'two.hex': 'ee1100\n0000ff\n' });
  await opening.release();
  await button(page, '#ee1100 100.0%').waitFor();
  expect((await saved(page, 'Save…')).name).toBe('red-reduced.png');
});

test('samples that arrive late undo neither the grid that was typed nor a comparison', async () => {
  const page = await openIn('compare');
  const tracing = await holdResults(page, 'traceScene');
  await button(page, 'Resample').click();
  await field(page, 'Width').fill('96');
  await button(page, 'Compare').click();
  await button(page, 'Run').click();
  await field(page, 'Figures').waitFor();
  await tracing.ready();
  await tracing.release();
  await settled(page);
  expect.soft(await field(page, 'Figures').count()).toBe(1);
  await button(page, 'Resample').click();
  expect(await field(page, 'Width').inputValue()).toBe('96');
});

test("one picture's heat map is never laid over the next", async () => {
  const page = await openIn('reduce');
  const heat = page.getByRole('img', { name: 'Error heat map' });
  await transferFiles(page, 'drop', { 'red.png': plain(255, 0, 0) });
  await page.getByText('red.png').waitFor();
  await field(page, 'Heat map').check();
  await heat.waitFor();
  const drawing = await holdResults(page, 'drawOverlay');
  await transferFiles(page, 'drop', { 'blue.png': plain(0, 0, 255) });
  await drawing.ready();
  expect(await heat.count()).toBe(0);
  await drawing.release();
  await expect.poll(() => heat.count(), SOON).toBe(1);
});
