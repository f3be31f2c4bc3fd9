import { expect, test } from 'vitest';
import { decodeImage } from '../../src/node/decode.js';
import { reduceFile } from '../../src/library/files.js';
import { animatedPng } from '../support/image-files.js';
import { paint } from '../support/pictures.js';

const frames = [0, 1, 2].map((step) => paint(16, 16, (x, y) => [255 * ((x * y + step) % 3 === 0), 0, 0]));
const { bytes: GIF } = await reduceFile(animatedPng(frames), { format: 'gif' });

test('an animated GIF that is cut off in a later frame is refused', async () => {
  await expect(decodeImage(GIF.subarray(0, -10))).rejects.toThrow(/cut off \(it ends inside a frame\)/);
});

test('one that lacks only its closing mark is read whole', async () => {
  expect((await decodeImage(GIF.subarray(0, -1))).data).toEqual((await decodeImage(GIF)).data);
});
