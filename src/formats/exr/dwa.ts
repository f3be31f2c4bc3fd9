/**
 * DWAA and DWAB. Rules in each block say by a channel's name how it is stored: as JPEG stores it, by cosines over
 * 8×8 pixels; as runs; or deflated.
 */
import { damaged, unsupported } from '../mask/mask.js';
import { viewAs, widthOf } from '../samples.js';
import { bytesOf } from '../scalars.js';
import { blockLength, emptyPlanes, expandRuns, fromDifferences, type Inflate, type Planes } from './bytes.js';
import { halfValues, toHalf } from './half.js';
import { Cursor, PIXEL_TYPES, type Block, type Channel } from './header.js';
import { unpackWords } from './huffman.js';

const [DEFLATED, COSINES, RUNS] = [0, 1, 2];

interface Treatment {
  readonly scheme: number;
  /** 0 to 2 for red, green and blue, which are stored as luma and chroma if a layer has all three. */
  readonly colour: number;
  readonly layer: string;
}

/** Each coefficient's place in the square, in the order in which they are stored. */
const ZIGZAG = Array.from({ length: 64 }, (_, place) => place).sort((a, b) => {
  const [first, second] = [a, b].map((place) => (place >> 3) + (place & 7));
  return first - second || (first % 2 === 1 ? a - b : b - a);
});
const WAVES = new Float64Array(64).map(
  (_, at) => Math.cos(((2 * (at & 7) + 1) * (at >> 3) * Math.PI) / 16) / (at < 8 ? Math.sqrt(8) : 2),
);

let lights: Uint16Array | undefined;

/** From the stored half to that of the light: a power up to 1, and an exponential beyond. */
const lightTable = (): Uint16Array =>
  (lights ??= Uint16Array.from(halfValues(), (value) => {
    const size = Math.abs(value);
    return size < Infinity
      ? toHalf(Math.sign(value) * (size <= 1 ? size ** 2.2 : Math.exp(2.2 * (size - 1))))
      : 0;
  }));

function treatmentsOf(rules: Cursor, channels: readonly Channel[]): Treatment[] {
  const listed: [suffix: string, facts: Uint8Array][] = [];
  while (!rules.isDone) listed.push([rules.text(), rules.take(2)]);
  return channels.map(({ name, type }) => {
    const own = name.slice(name.lastIndexOf('.') + 1);
    const [, [flags] = [0]] =
      listed.findLast(
        ([suffix, [flags, code]]) =>
          PIXEL_TYPES[code] === type && suffix === (flags & 1 ? own.toLowerCase() : own),
      ) ?? [];
    return {
      scheme: (flags >> 2) & 3,
      colour: (flags >> 4) - 1,
      layer: name.slice(0, Math.max(0, name.lastIndexOf('.'))),
    };
  });
}

/** The channels of cosines in the order of their data: each layer's three colours together, and then the others. */
function groupsOf(treatments: readonly Treatment[]): number[][] {
  const triples = [...new Set(treatments.map(({ layer }) => layer))]
    .sort()
    .map((name) =>
      [0, 1, 2].map((wanted) =>
        treatments.findIndex(({ layer, colour }) => layer === name && colour === wanted),
      ),
    )
    .filter((triple) => !triple.includes(-1));
  const isAlone = (channel: number): boolean =>
    treatments[channel].scheme === COSINES && !triples.flat().includes(channel);
  return [...triples, ...[...treatments.keys()].filter(isAlone).map((channel) => [channel])];
}

/** The coefficients of all squares: the first of each, and apart from those the others, with runs of zeros. */
class Coefficients {
  private next = 0;
  private readonly halves = halfValues();

  constructor(private readonly others: Uint16Array) {}

  /** Sums the next square's waves. */
  draw(first: number, square: Float64Array): void {
    const { halves, others } = this;
    square.fill(halves[first] / 8);
    for (let rank = 1; rank < 64;) {
      const word = others[this.next++];
      if (word === undefined) throw damaged('its DWA coefficients run out');
      if (word >> 8 === 0xff) {
        rank += word & 255 || 64;
        continue;
      }
      const place = ZIGZAG[rank++];
      for (let y = 0; y < 8; y++) {
        const height = halves[word] * WAVES[(place & 56) + y];
        for (let x = 0; x < 8; x++) square[8 * y + x] += height * WAVES[8 * (place & 7) + x];
      }
    }
  }
}

/** The halves of one channel or three. `firsts` has each channel's squares in turn. */
function drawGroup(
  { width, height }: Block,
  count: number,
  firsts: Uint16Array,
  others: Coefficients,
): Uint16Array[] {
  const planes = Array.from({ length: count }, () => new Uint16Array(width * height));
  const squares = planes.map(() => new Float64Array(64));
  for (let top = 0, index = 0; top < height; top += 8) {
    for (let left = 0; left < width; left += 8, index++) {
      squares.forEach((square, k) => others.draw(firsts[(k * firsts.length) / count + index], square));
      for (let at = 0; at < 64; at++) {
        if (left + (at & 7) >= width || top + (at >> 3) >= height) continue;
        const pixel = (top + (at >> 3)) * width + left + (at & 7);
        const luma = squares[0][at];
        planes[0][pixel] = toHalf(count === 1 ? luma : luma + 1.5747 * squares[2][at]);
        if (count === 1) continue;
        planes[1][pixel] = toHalf(luma - 0.1873 * squares[1][at] - 0.4682 * squares[2][at]);
        planes[2][pixel] = toHalf(luma + 1.8556 * squares[1][at]);
      }
    }
  }
  return planes;
}

export async function unpackDwa(packed: Uint8Array, block: Block, inflate: Inflate): Promise<Planes> {
  const { width, height, channels } = block;
  const cursor = new Cursor(packed);
  const [version, plainLength, ...sizes] = Array.from({ length: 11 }, () => cursor.long());
  const [runsLength, expandedLength, otherCount, firstCount, isDeflated] = sizes.slice(4);
  if (version !== 2) throw unsupported(`version ${version} of DWA`, 'save it with ZIP or PIZ');
  if (Math.max(plainLength, runsLength, expandedLength, otherCount, firstCount) > 64 * blockLength(block))
    throw damaged('a DWA block is too long');
  const treatments = treatmentsOf(new Cursor(cursor.take(cursor.short() - 2)), channels);
  const [plainPart, otherPart, firstPart, runsPart] = sizes.slice(0, 4).map((length) => cursor.take(length));
  const unzip = async (part: Uint8Array, length: number): Promise<Uint8Array> =>
    part.length > 0 ? inflate(part, length) : part;

  const planes = emptyPlanes(block);
  const plain = new Cursor(await unzip(plainPart, plainLength));
  const runs = new Cursor(expandRuns(await unzip(runsPart, runsLength), expandedLength));
  treatments.forEach(({ scheme }, channel) => {
    const [plane, bytes] = [planes[channel], widthOf(channels[channel].type)];
    if (scheme === DEFLATED) plane.set(plain.take(plane.length));
    for (let byte = 0; byte < bytes && scheme === RUNS; byte++)
      runs.take(width * height).forEach((value, pixel) => (plane[pixel * bytes + byte] = value));
  });

  const firsts = new Cursor(fromDifferences(await unzip(firstPart, 2 * firstCount)));
  const others = new Coefficients(
    isDeflated || otherCount === 0
      ? viewAs(Uint16Array, await unzip(otherPart, 2 * otherCount))
      : unpackWords(otherPart, otherCount),
  );
  for (const group of groupsOf(treatments)) {
    const own = firsts.take(2 * group.length * Math.ceil(width / 8) * Math.ceil(height / 8));
    drawGroup(block, group.length, viewAs(Uint16Array, own), others).forEach((stored, k) => {
      const { type, isPerceptual } = channels[group[k]];
      const [table, values] = [lightTable(), halfValues()];
      const halves = isPerceptual && group.length === 1 ? stored : stored.map((half) => table[half]);
      planes[group[k]] = bytesOf(
        type === 'f2' ? halves : new Float32Array(halves.length).map((_, at) => values[halves[at]]),
      );
    });
  }
  return planes;
}
