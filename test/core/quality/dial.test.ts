import { expect, test } from 'vitest';
import { Dial, LEAST_THRIFT } from '../../../src/core/quality/dial.js';
import { patchworkOf } from '../../../src/core/quality/patchwork.js';

test.each([
  [0.5, 0.3, 40],
  [0.5, 0.9, 3000],
  [-0.4, -0.2, 700],
])(
  'expecting a power of %d, the dial finds where one of %d meets its goal, at %d',
  (expected, power, answer) => {
    const dial = new Dial({ floor: 30, power: expected });
    const missAt = (thrift) => power * Math.log((thrift + 10) / (answer + 10));
    let thrift = 200;
    for (let step = 0; step < 5; step++) {
      dial.read(thrift, missAt(thrift));
      thrift = dial.next(0.002);
    }
    expect(thrift / answer).toBeCloseTo(1, 1);
  },
);

test('a goal that no thrift meets turns the dial to its end', () => {
  const dial = new Dial({ floor: 30, power: 0.5 });
  dial.read(20, 0.5);
  expect(dial.next(0)).toBe(LEAST_THRIFT);
});

test('a patchwork has each part of a picture about as much as the picture has it', () => {
  const [width, height] = [1500, 1100];
  const pixels = Int32Array.from(
    { length: width * height },
    (_, at) => 2 * Number(at % width < 750) + Number(at < 550 * width),
  );
  const patchwork = patchworkOf({ width, height, pixels });
  for (const quarter of [0, 1, 2, 3])
    expect(patchwork.pixels.filter((one) => one === quarter).length / patchwork.pixels.length).toBeCloseTo(
      0.25,
      1,
    );
  expect(patchworkOf({ width: 100, height: 5, pixels })).toBeUndefined();
});
