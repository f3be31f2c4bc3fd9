/** Other programs show the frames and times that we meant. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { reduceFile } from '../../src/library/files.js';
import { dots, framesOf, pan, patches, seen, sprite } from '../support/clips.js';
import { scratch } from '../support/command.js';
import { animatedPng } from '../support/image-files.js';
import { askPython, hasProgram, hasPython } from '../support/judges.js';

const CLIPS = {
  dots: [dots(4), {}],
  'a given palette': [dots(3), { palette: 'pico-8' }],
  'a pan at a quality': [pan(3), { quality: 60, effort: 1 }],
  'a sprite': [sprite(4), {}],
  'a sprite in a given palette': [sprite(3), { palette: 'pico-8' }],
  'holes that come late': [[...pan(2, 64, 48), ...sprite(2)], {}],
  patches: [patches(3), {}],
  'patches with holes': [patches(4, { alphas: [255, 0, 255] }), {}],
  'soft patches': [patches(6, { alphas: [255, 0, 255, 51] }), {}],
};

const PILLOW = `import base64
from PIL import Image, ImageSequence
def frames(name):
    for frame in ImageSequence.Iterator(Image.open(name)):
        yield [base64.b64encode(frame.convert('RGBA').tobytes()).decode(), frame.info['duration']]
print(json.dumps([list(frames(name)) for name in given]))`;

const described = (data, delay) => [seen({ data }), Math.round(delay)];

let browser, page;
beforeAll(async () => {
  page = await (browser = await launchBrowser()).newPage();
  // The decoder is offered only to a secure page. No request leaves the browser.
  await page.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto('http://localhost/');
});
afterAll(() => browser.close());

async function inChromium(text, type) {
  const decoder = new ImageDecoder({ data: Uint8Array.from(atob(text), (c) => c.charCodeAt(0)), type });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const frames = [];
  for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const data = new Uint8Array(4 * image.displayWidth * image.displayHeight);
    await image.copyTo(data, { format: 'RGBA' });
    frames.push([
      btoa(Array.from(data, (level) => String.fromCharCode(level)).join('')),
      image.duration / 1000,
    ]);
    image.close();
  }
  return frames;
}

describe.each(['gif', 'png', 'webp'])('%s', (format) => {
  const [files, meant] = [{}, {}];
  beforeAll(async () => {
    for (const [name, [frames, options]] of Object.entries(CLIPS)) {
      files[name] = (await reduceFile(animatedPng(frames), { format, ...options })).bytes;
      meant[name] = (await framesOf(files[name])).map(({ data, delay }) => described(data, delay));
    }
  });
  const expectShown = (name, frames) =>
    expect
      .soft(
        frames.map(
          ([text, delay], at) =>
            String(described(Buffer.from(text, 'base64'), delay)) === String(meant[name][at]),
        ),
        name,
      )
      .toEqual(meant[name].map(() => true));

  test('in Chromium', async () => {
    for (const [name, bytes] of Object.entries(files)) {
      // It multiplies soft pixels by their alpha, which loses their last bits.
      if (name === 'soft patches' && format !== 'gif') continue;
      expectShown(
        name,
        await page.evaluate(`(${inChromium})('${Buffer.from(bytes).toString('base64')}', 'image/${format}')`),
      );
    }
  });

  test.skipIf(!hasPython('PIL'))('in Pillow', () => {
    askPython(PILLOW, Object.keys(files), scratch(files).folder).forEach((frames, at) =>
      expectShown(Object.keys(files)[at], frames),
    );
  });

  // ffmpeg has no decoder for animated WebP.
  test.skipIf(format === 'webp' || !hasProgram('ffmpeg'))('in ffmpeg', () => {
    const here = scratch(files);
    const names = Object.keys(files);
    const outputs = names.flatMap((name, at) => [
      ...[
        '-map',
        `${at}`,
        '-vsync',
        'passthrough',
        '-enc_time_base',
        '1/1000',
        '-pix_fmt',
        'rgba',
        '-f',
        'rawvideo',
        `${name}.raw`,
      ],
      ...['-map', `${at}`, '-c', 'copy', '-f', 'framecrc', `${name}.times`],
    ]);
    expect(
      here.exec('ffmpeg', ['-v', 'error', ...names.flatMap((name) => ['-i', name]), ...outputs]).stderr,
    ).toBe('');
    for (const name of names) {
      const [pixels, listing] = [here.read(`${name}.raw`), String(here.read(`${name}.times`))];
      const ticks = Number(/^#tb 0: 1\/(\d+)/m.exec(listing)[1]);
      const delays = listing.match(/^0,.*/gm).map((line) => (1000 * line.split(',')[3]) / ticks);
      const bytes = pixels.length / delays.length;
      expectShown(
        name,
        delays.map((delay, at) => [pixels.toString('base64', at * bytes, (at + 1) * bytes), delay]),
      );
    }
  });
});
