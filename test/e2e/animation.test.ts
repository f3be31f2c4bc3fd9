import { expect, test } from 'vitest';
import { reduceFile } from '../../src/library/files.js';
import {
  button,
  field,
  holdResults,
  interceptEngine,
  saved,
  settled,
  SOON,
  stopTime,
  textOf,
  transferFiles,
  useApp,
} from '../support/app.js';
import { pan } from '../support/clips.js';
import { animatedPng, stillPng } from '../support/image-files.js';
import { paint } from '../support/pictures.js';

const openApp = useApp();

const COLOURS = ['#ff0000', '#00ff00', '#0000ff', '#ffff00'];
const DELAYS = [40, 500, 0, 60];

async function openAnimation(options = {}) {
  const page = await openApp({ setUp: interceptEngine, ...options });
  const frames = COLOURS.map((colour, at) => ({
    ...paint(24, 16, () => [...Buffer.from(colour.slice(1), 'hex')]),
    delay: DELAYS[at],
  }));
  await transferFiles(page, 'drop', { 'lights.png': animatedPng(frames, 1) });
  await page.getByText('lights.png').waitFor();
  await settled(page);
  return page;
}

/** The first pixel of each layer of each side, in hex; `clear` if it is transparent. */
const layers = (page) => () =>
  page.locator('.scene canvas').evaluateAll((all) =>
    all.map((canvas) => {
      const [red, green, blue, alpha] = canvas.getContext('2d').getImageData(0, 0, 1, 1).data;
      return alpha === 0 ? 'clear' : `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
    }),
  );

const expectFrame = (page, frame) =>
  expect.poll(layers(page), SOON).toEqual([COLOURS[frame], COLOURS[frame]]);

test("both sides follow one clock, at the file's delays, even if the engine falls behind", async () => {
  const page = await openAnimation();
  await button(page, 'Pause').click();
  await field(page, 'Frame').fill('1');
  await stopTime(page);
  await button(page, 'Play').click();
  // Each frame is looked at just after it comes and just before it goes. A delay of 0 plays as 100.
  let now = 0;
  for (const [time, frame] of [
    [39, 0],
    [41, 1],
    [539, 1],
    [541, 2],
    [639, 2],
    [641, 3],
    [699, 3],
    [701, 0],
  ]) {
    await page.clock.runFor(time - now);
    now = time;
    expect(await field(page, 'Frame').inputValue(), `at ${time} ms`).toBe(String(frame + 1));
    await expectFrame(page, frame);
  }

  const drawing = await holdResults(page, 'drawFrame');
  await page.clock.runFor(650);
  await drawing.ready();
  await expectFrame(page, 0);
  await drawing.release();
  await expectFrame(page, 3);
  await button(page, 'Pause').click();
  await page.clock.runFor(100);
  expect(await field(page, 'Frame').inputValue()).toBe('4');
});

test('with reduced motion it waits, and the keys, the overlays and the readout go frame by frame', async () => {
  const page = await openAnimation({ reducedMotion: 'reduce' });
  await button(page, 'Play').waitFor();
  await expectFrame(page, 0);
  await page.mouse.move(400, 400);
  await page.keyboard.press(',');
  await expectFrame(page, 3);
  await expect.poll(textOf(field(page, 'Colours under the pointer')), SOON).toMatch(/#ffff00\s*#ffff00/);
  await field(page, 'Frame slider').press('ArrowLeft');
  await expectFrame(page, 2);
  await expect.poll(textOf(field(page, 'Colours under the pointer')), SOON).toMatch(/#0000ff\s*#0000ff/);

  await button(page, /#0000ff/).click();
  await expect.poll(layers(page), SOON).toEqual(['#0000ff', '#0000ff', 'clear']);
  await page.keyboard.press('.');
  await expect.poll(layers(page), SOON).toEqual(['#ffff00', '#ffff00', expect.stringMatching(/^#/)]);

  await field(page, 'Frame slider').press('Space');
  await button(page, 'Pause').waitFor();
});

test("a batch becomes one animation, in natural order, with the library's bytes", async () => {
  const frames = pan(3).map((frame) => stillPng(frame));
  const page = await openApp();
  await transferFiles(page, 'drop', { 'f10.png': frames[2], 'f1.png': frames[0], 'f2.png': frames[1] });
  await field(page, 'One animation').check();
  await field(page, 'frames a second').fill('25');
  await page.getByText(/^GIF, 3 frames/).waitFor();
  const { bytes } = await reduceFile(frames, { fps: 25 });
  expect(await saved(page, 'Save animation…')).toEqual({ name: 'f1-reduced.gif', bytes: Buffer.from(bytes) });
});
