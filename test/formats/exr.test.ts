/** OpenEXR, against OpenCV and the format's own tools. */
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { halfValues, toHalf } from '../../src/formats/exr/half.js';
import { exrImage } from '../../src/formats/exr/write.js';
import { scratch } from '../support/command.js';
import { askPython, hasProgram, hasPython } from '../support/judges.js';
import { readStored } from '../support/masks.js';

const LOSSLESS = ['none', 'rle', 'zips', 'zip', 'piz'];
const read = (bytes, channels = undefined) => readStored(bytes, { keepsChannels: true, channels });

/** Flat in part, smooth in part and noisy in part, so that every step of every compression is used. */
function fieldOf(size, channels) {
  const random = seededRandom(2);
  const values = new Float64Array(size[0] * size[1] * channels).map((_, at) => {
    const x = Math.floor(at / channels) % size[0];
    return x < size[0] / 4 ? 0 : x < size[0] / 2 ? (x + (at % channels)) / 9 + at / 1e5 : 2 + random();
  });
  return { size, channels, values };
}
const write = async (field, names, isHalf = false, compression = 'zip') =>
  Buffer.concat(await exrImage(field, { names }, isHalf, compression));
const stored = ({ values }, isHalf) =>
  Float32Array.from(values, (value) => (isHalf ? halfValues()[toHalf(value)] : value));
const floatsIn = (bytes) => new Float32Array(Uint8Array.from(bytes).buffer);

test('a number becomes the nearest half, and of two the even one', () => {
  const halves = halfValues();
  const wrong = [...Array(0x7bff).keys()].filter(
    (bits) =>
      toHalf(halves[bits]) !== bits ||
      toHalf(-(halves[bits] + halves[bits + 1]) / 2) !== 0x8000 + bits + (bits % 2),
  );
  expect(wrong).toEqual([]);
  expect([65519, 65520, NaN].map((value) => halves[toHalf(value)])).toEqual([65504, Infinity, NaN]);
});

describe.skipIf(!hasPython('cv2') || !hasProgram('exrmaketiled'))('judged', () => {
  test('what is written is read alike by OpenCV and by us', async () => {
    const here = scratch();
    // The last has over 2¹⁴ distinct words in a block, which takes the other wavelet.
    const cases = [
      ...LOSSLESS.flatMap((compression) =>
        [true, false].map((isHalf) => [fieldOf([45, 37], 3), isHalf, compression]),
      ),
      [fieldOf([1, 1], 1), true, 'piz'],
      [
        { size: [1500, 33], channels: 1, values: new Float64Array(49_500).map((_, at) => 1 + at / 2 ** 23) },
        false,
        'piz',
      ],
    ];
    for (const [at, [field, ...how]] of cases.entries())
      here.write(`${at}.exr`, await write(field, field.channels === 3 ? ['R', 'G', 'B'] : ['Y'], ...how));
    askPython(
      `import cv2
for at in range(given):
    image = cv2.imread(f'{at}.exr', -1)
    (image[..., ::-1] if image.ndim == 3 else image).tofile(f'{at}.raw')`,
      cases.length,
      here.folder,
    );
    for (const [at, [field, isHalf, compression]] of cases.entries()) {
      expect(floatsIn(here.read(`${at}.raw`)), compression).toEqual(stored(field, isHalf));
      expect((await read(here.read(`${at}.exr`))).values, compression).toEqual(stored(field, isHalf));
      if (compression !== 'none' && field.size[0] > (isHalf ? 1 : 45))
        expect(here.read(`${at}.exr`).length, compression).toBeLessThan(
          field.values.length * (isHalf ? 2 : 4),
        );
    }
  });

  test('every compression is read as OpenCV reads it, in rows and in tiles', async () => {
    const here = scratch({ 'a.raw': Buffer.from(stored(fieldOf([45, 37], 4)).buffer) });
    const names = askPython(
      `import cv2, numpy as np, subprocess
image = np.fromfile('a.raw', 'f4').reshape(37, 45, 4)
names = []
for code in range(8):
    for kind in (1, 2):
        names.append(f'rows-{code}-{kind}')
        cv2.imwrite(names[-1] + '.exr', image, [cv2.IMWRITE_EXR_TYPE, kind, cv2.IMWRITE_EXR_COMPRESSION, code])
cv2.imwrite('grey.exr', image[..., 0].copy(), [cv2.IMWRITE_EXR_TYPE, 1])
for source, how in [(f'rows-0-{kind}', how) for how in ('piz', 'b44a', 'dwaa', 'dwab') for kind in (1, 2)] + [('grey', 'dwaa')]:
    names.append(f'{how}-{source}')
    subprocess.run(['exrmaketiled', '-m', '-t', '32', '27', '-z', how, source + '.exr', names[-1] + '.exr'], check=True)
for name in names:
    seen = cv2.imread(name + '.exr', -1)
    (seen[..., [2, 1, 0, 3]] if seen.ndim == 3 else seen).tofile(name + '.raw')
print(json.dumps(names))`,
      null,
      here.folder,
    );
    for (const name of names) {
      const { values } = await read(here.read(`${name}.exr`));
      const expected = floatsIn(here.read(`${name}.raw`));
      // The cosines are summed in another order, which can change a half's last bit before its curve.
      const allowed = name.startsWith('dwa') ? 0.005 : 0;
      expect(
        expected.filter((value, at) => !(Math.abs(values[at] - value) <= allowed * (value + 0.01))),
        name,
      ).toHaveLength(0);
    }
  });

  test('a part of several is found by its channels', async () => {
    const [depth, colour] = [fieldOf([9, 7], 1), fieldOf([9, 7], 3)];
    const here = scratch({
      'z.exr': await write(depth, ['Z']),
      'c.exr': await write(colour, ['R', 'G', 'B']),
    });
    expect(
      here.exec('exrmultipart', '-combine -i z.exr::depth c.exr::colour -o both.exr'.split(' ')).status,
    ).toBe(0);
    expect(await read(here.read('both.exr'))).toMatchObject({
      values: stored(colour),
      warnings: [expect.stringMatching(/passed over "Z"/)],
    });
    expect((await read(here.read('both.exr'), ['Z'])).values).toEqual(stored(depth));
  });
});

test("of a renderer's passes the picture is taken, and among equals none", async () => {
  const layers = (...names) => names.flatMap((name) => [...'RGB'].map((letter) => `View.${name}.${letter}`));
  const field = fieldOf([4, 4], 6);
  expect((await read(await write(field, layers('Albedo', 'Combined')))).exr.names).toEqual(
    layers('Combined'),
  );
  await expect(read(await write(field, layers('Albedo', 'Diffuse')))).rejects.toThrow(
    /View.Albedo.B.*--values/,
  );
});
