/** Image files that sharp cannot write, made here apart from the product's code. */
import { crc32, deflateSync } from 'node:zlib';
import { pixelAt } from './pictures.js';

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();

export function pngOf(chunks) {
  const framed = [...chunks, ['IEND', Buffer.alloc(0)]].map(([type, data]) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([words(data.length), body, words(crc32(body))]);
  });
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...framed]);
}

export const rgbaHeader = (width, height) => [
  'IHDR',
  Buffer.concat([words(width, height), Buffer.from([8, 6, 0, 0, 0])]),
];

const packed = ({ width, height, data }) =>
  deflateSync(
    Buffer.concat(
      Array.from({ length: height }, (_, y) =>
        Buffer.from([0, ...data.subarray(4 * y * width, 4 * (y + 1) * width)]),
      ),
    ),
  );

/** `extra` maps chunk types to their 32-bit words, and any bytes after them. */
export function stillPng(image, extra = {}) {
  const chunks = Object.entries(extra).map(([type, [values, bytes = []]]) => [
    type,
    Buffer.concat([words(...values), Buffer.from(bytes)]),
  ]);
  return pngOf([rgbaHeader(image.width, image.height), ...chunks, ['IDAT', packed(image)]]);
}

/** Each frame is an image with `left`, `top`, `delay`, `disposal` and `blend`. */
export function animatedPng(frames, plays = 0, claimed = frames.length) {
  let sequence = 0;
  const chunks = frames.flatMap(
    ({ left = 0, top = 0, delay = 100, disposal = 0, blend = 0, ...image }, at) => [
      [
        'fcTL',
        Buffer.concat([
          words(sequence++, image.width, image.height, left, top, delay * 65536 + 1000),
          Buffer.from([disposal, blend]),
        ]),
      ],
      at === 0 ? ['IDAT', packed(image)] : ['fdAT', Buffer.concat([words(sequence++), packed(image)])],
    ],
  );
  return pngOf([rgbaHeader(frames[0].width, frames[0].height), ['acTL', words(claimed, plays)], ...chunks]);
}

export function bmpOf({ width, height, depth, method = 0, table = [], body }) {
  const start = 54 + 4 * table.length;
  const fields = [
    start + body.length,
    0,
    start,
    40,
    width,
    height,
    1 + (depth << 16),
    method,
    body.length,
    3780,
    3780,
    depth <= 8 ? table.length : 0,
    0,
    ...table,
  ];
  return Buffer.concat([Buffer.from('BM'), Buffer.from(Int32Array.from(fields).buffer), Buffer.from(body)]);
}

export function bmp24(image) {
  const { width, height } = image;
  const body = Array.from({ length: height }, (_, line) => [
    ...Array.from({ length: width }, (_, x) =>
      pixelAt(image, x, height - 1 - line)
        .slice(0, 3)
        .reverse(),
    ).flat(),
    ...Array(width % 4).fill(0),
  ]);
  return bmpOf({ width, height, depth: 24, body: body.flat() });
}

export const ppmOf = ({ width, height, data }) =>
  Buffer.concat([
    Buffer.from(`P6\n# a comment\n${width} ${height}\n255\n`),
    Buffer.from(data.filter((_, at) => at % 4 < 3)),
  ]);
