import { seededRandom } from '../../src/core/random.js';
import { scoreImage } from '../../src/core/score/judge.js';
import { decodeImage } from '../../src/node/decode.js';
import { pool } from '../../src/node/pool.js';
import { paint, photo, pixelAt } from './pictures.js';

export const times = (count, make) => Array.from({ length: count }, (_, step) => make(step));

/** A still photo, with dots moving in two corners. */
export function dots(count, backdrop = photo(96, 72)) {
  const { width, height } = backdrop;
  const isDot = (x, y, step) => y < 4 && Math.abs(x - 2 - step) < 2;
  return times(count, (step) =>
    paint(width, height, (x, y) =>
      isDot(x, y, step) || isDot(width - 1 - x, height - 1 - y, step) ? [255, 0, 0] : pixelAt(backdrop, x, y),
    ),
  );
}

export function pan(count, width = 96, height = 72) {
  const scene = photo(width + 3 * count, height);
  return times(count, (step) => paint(width, height, (x, y) => pixelAt(scene, x + 3 * step, y)));
}

/** A disc of a photo that crosses a transparent screen, beside a part that stays. */
export function sprite(count) {
  const texture = photo(64, 48, 3);
  return times(count, (step) =>
    paint(64, 48, (x, y) =>
      Math.hypot(x - 14 - 5 * step, y - 20) < 12
        ? pixelAt(texture, x - 5 * step, y)
        : y > 27 && x < 40
          ? pixelAt(texture, x, y)
          : [0, 0, 0, 0],
    ),
  );
}

/** Patches of a few colours that come and go, over a pattern or over nothing. */
export function patches(seed, { width = 23, height = 17, colours = 9, alphas = [255] } = {}) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const palette = times(colours, (entry) => [
    entry,
    below(256),
    below(256),
    alphas[entry % alphas.length],
  ]).map((colour) => (colour[3] ? colour : [0, 0, 0, 0]));
  const frames = [paint(width, height, (x, y) => palette[(x * y) % colours])];
  for (let step = 1; step < 7; step++) {
    const [ground, left, top, side] = [
      frames[Math.max(0, step - 1 - below(2))],
      below(width),
      below(height),
      1 + below(width),
    ];
    const flat = below(2) ? palette[below(colours)] : undefined;
    frames.push(
      paint(width, height, (x, y) =>
        Math.max(Math.abs(x - left), Math.abs(y - top)) < side / 2
          ? (flat ?? palette[below(colours)])
          : pixelAt(ground, x, y),
      ),
    );
  }
  return frames.map((frame, at) => ({ ...frame, delay: 20 + 10 * at }));
}

/** A file's frames, each with its delay. */
export async function framesOf(file) {
  const { width, height, data, animation } = await decodeImage(file);
  const delays = animation?.delays ?? [0];
  const bytes = data.length / delays.length;
  return delays.map((delay, at) => ({
    width,
    height: height / delays.length,
    delay,
    data: data.subarray(at * bytes, (at + 1) * bytes),
  }));
}

/** For each frame that was meant, the one that is shown in the middle of its time. */
export function shownFor(meant, shown) {
  let [now, at, end] = [0, 0, shown[0].delay];
  return meant.map(({ delay = 100 }) => {
    while (at + 1 < shown.length && end <= now + delay / 2) end += shown[++at].delay;
    now += delay;
    return shown[at];
  });
}

export async function meanScore(meant, file) {
  const shown = shownFor(meant, await framesOf(file));
  let [sum, time] = [0, 0];
  for (const [at, { delay = 100, ...frame }] of meant.entries()) {
    sum += delay * (await scoreImage(pool, frame, shown[at]));
    time += delay;
  }
  return sum / time;
}

/** A frame's pixels as text, with nothing hidden under the transparent ones. */
export const seen = ({ data }) =>
  Buffer.from(data.map((level, at) => (data[at | 3] === 0 ? 0 : level))).toString('base64');
