import { expect, test } from 'vitest';
import { writeGif } from '../../src/formats/image/gif.js';
import { decodeImage } from '../../src/node/decode.js';

const GIF = writeGif({
  width: 16,
  height: 48,
  palette: Uint8Array.of(0, 0, 0, 255, 255, 0, 0, 255, 0, 0, 255, 255),
  indices: Uint8Array.from({ length: 768 }, (_, at) => ((at * at) % 7) % 3),
  animation: { delays: [50, 50, 50], plays: 0 },
});

test('an animated GIF that is cut off in a later frame is refused', async () => {
  await expect(decodeImage(GIF.subarray(0, -10))).rejects.toThrow(/cut off \(it ends inside a frame\)/);
});

test('one that lacks only its closing mark is read whole', async () => {
  expect(await decodeImage(GIF.subarray(0, -1))).toEqual(await decodeImage(GIF));
});
