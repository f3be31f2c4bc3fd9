/** An OpenEXR image's data window, in rows or tiles, from one part of the file and at its full resolution. */
import { OptionError } from '../../core/errors.js';
import { damaged, unsupported, type Reading, type StoredMask } from '../mask/mask.js';
import { cellsOf } from '../mask/pixels.js';
import { numbersOf, viewAs, type Numbers } from '../samples.js';
import { cutOff } from '../seekable.js';
import { quote } from '../text.js';
import { blockLength, splitRows, type Inflate } from './bytes.js';
import { COMPRESSIONS } from './compression.js';
import { halfValues } from './half.js';
import { attributeOf, Cursor, readParts, type Channel, type Part } from './header.js';

/** What a file made of this one should say too. */
const CARRIED = ['dataWindow', 'displayWindow', 'pixelAspectRatio', 'chromaticities'];

const listOf = (names: readonly string[]): string =>
  names.slice(0, 12).map(quote).join(', ') + (names.length > 12 ? ', …' : '');
const layerOf = (name: string): string => name.slice(0, name.lastIndexOf('.') + 1);

/** The unnamed layer's colour or brightness; else the picture among a renderer's passes; else all that there is. */
function usualChannels(names: readonly string[]): string[] {
  const inLayer = (layer: string, letters: string[]): string[] =>
    letters.flatMap(
      (letter) =>
        names.find((name) => name === layer + letter || name === layer + letter.toLowerCase()) ?? [],
    );
  const colourOf = (layer: string): string[] => inLayer(layer, ['R', 'G', 'B']);
  if (colourOf('').length === 3) return colourOf('');
  if (names.includes('Y') && !names.includes('X')) return ['Y'];
  const layers = [...new Set(names.map(layerOf))].filter((layer) => colourOf(layer).length === 3);
  const pictures =
    layers.length > 1 ? layers.filter((layer) => /(^|\.)(combined|beauty|rgba?)\.$/i.test(layer)) : layers;
  if (pictures.length === 1) return colourOf(pictures[0]);
  const others = names.length > 1 ? names.filter((name) => name !== 'A') : [...names];
  if (others.length === 1 || (others.length > 0 && others.every((name) => layerOf(name) === '')))
    return others;
  throw new OptionError(`it has the channels ${listOf(names)}; choose with the --values of resample --fill`);
}

function samplesOf(plane: Uint8Array, { type }: Channel): Numbers {
  if (type !== 'f2') return numbersOf(plane, type);
  const [halves, values] = [viewAs(Uint16Array, plane), halfValues()];
  return new Float32Array(halves.length).map((_, at) => values[halves[at]]);
}

async function readPixels(
  file: Uint8Array,
  part: Part,
  names: string[],
  reading: Reading,
): Promise<[number[], Numbers]> {
  const { attributes, channels, table, prefix } = part;
  if (new TextDecoder().decode(attributes.get('type')?.bytes).startsWith('deep'))
    throw unsupported('a deep image', 'flatten it');
  if (channels.some(({ isSubsampled }) => isSubsampled))
    throw unsupported('subsampled chroma', 'save it as RGB');
  const [code] = attributeOf(part, 'compression').take(1);
  const compression = COMPRESSIONS[code];
  if (!compression)
    throw unsupported(`its compression, ${code < 12 ? 'HTJ2K' : code},`, 'save it with ZIP or PIZ');
  const box = attributeOf(part, 'dataWindow');
  const [west, north] = [box.int(), box.int()];
  const [width, height] = [box.int() - west + 1, box.int() - north + 1];
  const tiles = attributes.has('tiles') ? attributeOf(part, 'tiles') : undefined;
  const [across, down] = tiles ? [tiles.int(), tiles.int()] : [width, compression.rows];
  if (Math.min(width, height, across, down) < 1) throw damaged('its data window or its tiles are empty');
  reading.checkSize([width, height]);
  if (
    8 * Math.ceil(width / across) * Math.ceil(height / down) > file.length ||
    width * height > 1e5 * file.length
  )
    throw cutOff();

  const inflate: Inflate = async (bytes, length) => {
    const unpacked = await reading.inflate(bytes, length);
    if (unpacked.length !== length) throw damaged('a block is too short');
    return unpacked;
  };
  const taken = names.map((name) => channels.findIndex((channel) => channel.name === name));
  const hasIntegers = taken.some((channel) => channels[channel].type === 'u4');
  const data = new (hasIntegers ? Float64Array : Float32Array)(width * height * taken.length);
  const offsets = new Cursor(file, table);
  for (let top = 0; top < height; top += down) {
    for (let left = 0; left < width; left += across) {
      const chunk = new Cursor(file, offsets.long() + prefix);
      const place = tiles ? [left / across, top / down, 0, 0] : [north + top];
      if (place.some((expected) => chunk.int() !== expected)) throw damaged('a block is missing');
      const packed = chunk.take(chunk.int());
      const block = { width: Math.min(across, width - left), height: Math.min(down, height - top), channels };
      // A block that its compression would not shrink is stored as it is.
      const planes =
        packed.length >= blockLength(block)
          ? splitRows(packed, block)
          : await compression.unpack(packed, block, inflate);
      taken.forEach((channel, k) => {
        const samples = samplesOf(planes[channel], channels[channel]);
        for (let y = 0, from = 0; y < block.height; y++)
          for (let x = 0; x < block.width; x++)
            data[((top + y) * width + left + x) * taken.length + k] = samples[from++];
      });
    }
  }
  return [[width, height], data];
}

export async function readExr(file: Uint8Array, reading: Reading): Promise<StoredMask> {
  const parts = readParts(file);
  const namesIn = ({ channels }: Part): string[] => channels.map(({ name }) => name);
  const all = parts.flatMap(namesIn);
  const names = reading.channels ? [...reading.channels] : usualChannels(all);
  const part = parts.find((own) => names.every((name) => namesIn(own).includes(name)));
  if (!part) throw new OptionError(`no part of it has the channels ${listOf(names)}; it has ${listOf(all)}`);
  const alpha = namesIn(part).find((name) => name === `${layerOf(names[0])}A` && !names.includes(name));
  const taken = alpha ? [...names, alpha] : names;
  const [size, data] = await readPixels(file, part, taken, reading);
  const passed = parts.flatMap((own) => namesIn(own).filter((name) => own !== part || !taken.includes(name)));
  const pixels = {
    width: size[0],
    height: size[1],
    channels: taken.length,
    hasAlpha: alpha !== undefined,
    data,
  };
  return {
    size,
    ...cellsOf(pixels, reading),
    isColour: names.length >= 3,
    exr: { names, attributes: new Map([...part.attributes].filter(([name]) => CARRIED.includes(name))) },
    warnings:
      passed.length > 0 && !reading.channels
        ? [`read the channels ${listOf(names)}, and passed over ${listOf(passed)}`]
        : [],
  };
}
