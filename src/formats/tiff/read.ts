/** A TIFF as a mask: one page, or a stack of them. */
import { VoronetteError } from '../../core/errors.js';
import { cellCount } from '../../core/label/grid.js';
import { formatCount } from '../../core/units.js';
import { notAVolume, unsupported, type Axis, type Reading, type StoredMask } from '../mask/mask.js';
import { cellsOf, indexNotes, isGrey, turnUpright, type Cells as PixelCells } from '../mask/pixels.js';
import { rearrange, SampleArray, sampleTypeOf, widthOf } from '../samples.js';
import { bytesAt, checkWithin, type Seekable } from '../seekable.js';
import { checkColours, colourModelOf, convertToRgb } from './colours.js';
import { COMPRESSIONS } from './compression.js';
import { readDescription, type Description } from './description.js';
import { readDirectories, TAG, type Directory } from './directory.js';
import { readGeometry } from './geometry.js';
import { pageOf, readPage, sizeOf, type Page } from './page.js';
import { readScalings } from './scaling.js';

const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, INDEXED, TRANSPARENCY] = [0, 1, 2, 3, 4];
/** The compressions that are left to sharp: those of faxes, then JPEG and WebP. */
const FAX = [2, 3, 4];
const LOSSY = [7, 50001];
const STRANGERS: Partial<Record<number, string>> = {
  6: 'old JPEG',
  34661: 'JBIG',
  34712: 'JPEG 2000',
  34887: 'LERC',
  50002: 'JPEG XL',
};

type Cells = PixelCells & Pick<StoredMask, 'isRounded' | 'isLossy'>;

const photometricOf = (directory: Directory): number => directory.number(TAG.photometric, BLACK_IS_ZERO);
/** OpenCV does not say what a fourth sample is. */
const hasAlpha = (directory: Directory): boolean =>
  directory.has(TAG.extraSamples)
    ? directory.numbers(TAG.extraSamples).some((meaning) => meaning === 1 || meaning === 2)
    : photometricOf(directory) === RGB && directory.number(TAG.samples, 1) === 4;

/**
 * Given three or four slices, tifffile stores the planes of a colour picture. They are known for slices if their axis
 * is called Z, or has no name and they are integers of a type that no picture has.
 */
function hasSlicesAsPlanes(first: Directory, { planeAxis, isBareArray }: Description): boolean {
  if (first.number(TAG.samples, 1) === 1 || first.number(TAG.planar, 1) !== 2) return false;
  const [format, bits] = [first.number(TAG.sampleFormat, 1), first.number(TAG.bits, 1)];
  const isOfLabels = format === 2 || (format === 1 && bits > 16);
  return planeAxis === 'Z' || (isBareArray === true && isOfLabels && photometricOf(first) === RGB);
}

/** Pages that agree in this can be slices of one grid. */
const kindOf = (directory: Directory): string =>
  [
    ...sizeOf(directory),
    ...[TAG.bits, TAG.samples, TAG.sampleFormat, TAG.planar].map((tag) => directory.number(tag, 1)),
  ].join();

/** Refuses all but one picture, or a stack of one value a cell. */
function checkAxes(first: Directory, description: Description, pages: number): void {
  const [width, height, depth] = sizeOf(first);
  const { pageAxes = [['Z', pages]], isBareArray, planeAxis = 'S' } = description;
  const outer = [...pageAxes, ['Z', depth] as const].filter(([, length]) => length > 1);
  const samples = first.number(TAG.samples, 1);
  const isPlanar = samples > 1 && first.number(TAG.planar, 1) === 2;
  const isColour = ![WHITE_IS_ZERO, BLACK_IS_ZERO, INDEXED, TRANSPARENCY].includes(photometricOf(first));
  const isPicture = isColour ? samples <= 4 + Number(hasAlpha(first)) : samples === 2 && hasAlpha(first);
  const isStack = outer.length <= 1 && outer.every(([letter]) => 'ZQI'.includes(letter));
  // Other planes that tifffile wrote could be slices or colours, unless it calls them samples.
  const isUnclear = isPlanar && (isBareArray || planeAxis !== 'S');
  const isOnePage = (isPicture && !isUnclear) || hasSlicesAsPlanes(first, description);
  if (samples === 1 ? isStack : isOnePage && outer.length === 0) return;
  const sampleAxis: Axis = [isPlanar && planeAxis !== 'S' ? planeAxis : isColour ? 'S' : 'C', samples];
  const plane: Axis[] = [
    ['Y', height],
    ['X', width],
  ];
  throw notAVolume(
    [...outer, ...(isPlanar ? [sampleAxis, ...plane] : [...plane, sampleAxis])],
    outer.length + Number(samples > 1) > 1
      ? ''
      : `, or if these are slices, save them ${samples > 1 ? "with photometric='minisblack'" : 'with the axes ZYX'}`,
  );
}

/** ImageJ writes a stack of over 4 GB with one directory, and the samples of all its pages in one run. */
function pagesInOneRun(first: Page, count: number): Page[] {
  const length = cellCount(first.size) * first.samples * widthOf(first.type);
  checkWithin(first.directory.file, first.offsets[0], count * length);
  return Array.from({ length: count }, (_, page) => ({
    ...first,
    offsets: first.offsets.map((offset) => offset + page * length),
  }));
}

async function readStored(
  directories: Directory[],
  count: number,
  blank: number,
  arePlanesSlices: boolean,
  reading: Reading,
): Promise<Cells> {
  checkColours(directories[0]);
  if (reading.keepsChannels && colourModelOf(directories[0])?.name === 'CMYK')
    throw unsupported('filling CMYK', 'save it as RGB');
  const listed = directories.map(pageOf);
  const [{ directory, size, type, planes, samples }] = listed;
  const pages = count > listed.length ? pagesInOneRun(listed[0], count) : listed;
  const [cells, channels] = [cellCount(size), planes * samples];
  const target = new SampleArray(type, count * cells * channels);
  for (const [index, page] of pages.entries())
    await readPage(page, target, index * cells * channels, blank, reading);
  const { values, isRounded } = target;
  if (arePlanesSlices) return { values, isRounded };
  const data = planes > 1 ? rearrange(values, [planes, cells, count], [cells, 1, planes * cells]) : values;
  const pixels = {
    width: size[0],
    height: size[1],
    channels,
    hasAlpha: channels > 1 && hasAlpha(directory),
    data,
  };
  const model = colourModelOf(directory);
  if (model) convertToRgb(pixels, model);
  // Only greys come through such a conversion as they were.
  const isLossy = model && !isGrey(pixels);
  const own = cellsOf(pixels, reading, isLossy);
  // One band of integers is as likely heights as a picture.
  return {
    ...own,
    white: photometricOf(directory) === RGB || pixels.hasAlpha ? own.white : undefined,
    isRounded,
    isLossy,
  };
}

/** sharp gives what is shown, upright, so a grey is turned back into what was stored. */
async function readDecoded(all: Directory[], directories: Directory[], reading: Reading): Promise<Cells> {
  const [first] = directories;
  const bytes = bytesAt(first.file, 0, first.file.length);
  const isLossy = LOSSY.includes(first.number(TAG.compression, 1));
  let own: PixelCells | undefined;
  let target: SampleArray | undefined;
  for (const [index, directory] of directories.entries()) {
    own = cellsOf(await reading.decodePixels(bytes, all.indexOf(directory)), reading, isLossy);
    let { values } = own;
    if (photometricOf(directory) === WHITE_IS_ZERO) values = values.map((level) => 255 - level);
    if (directory.number(TAG.bits, 1) === 1) values = values.map(Math.sign);
    (target ??= new SampleArray(sampleTypeOf(values), directories.length * values.length)).put(
      values,
      index * values.length,
    );
  }
  return { ...own, values: target!.values, isLossy };
}

function isLeftToSharp(directory: Directory): boolean {
  const code = directory.number(TAG.compression, 1);
  if (FAX.includes(code) || LOSSY.includes(code)) return true;
  if (COMPRESSIONS[code])
    return (
      photometricOf(directory) > TRANSPARENCY &&
      directory.number(TAG.samples, 1) > 1 &&
      !colourModelOf(directory)
    );
  throw unsupported(`its compression, ${STRANGERS[code] ?? code},`, 'save it with deflate or LZW');
}

function colourNotes(directory: Directory): string[] {
  const model = colourModelOf(directory);
  if (model) return [`its ${model.name} was converted to RGB`];
  const map = photometricOf(directory) === INDEXED ? directory.numbers(TAG.colourMap) : [];
  return indexNotes([0, 1, 2].map((channel) => map[(channel * map.length) / 3] >> 8));
}

/** A page that says which cells of the first have data, as GDAL writes in place of a no-data value. */
const isValidityOf = (first: Directory, page: Directory): boolean =>
  (page.number(TAG.subfileType, 0) & 5) === 4 &&
  sizeOf(page).join() === sizeOf(first).join() &&
  page.number(TAG.samples, 1) === 1 &&
  COMPRESSIONS[page.number(TAG.compression, 1)] !== undefined;

async function withHoles(cells: Cells, validity: Directory, reading: Reading): Promise<Cells> {
  const page = pageOf(validity);
  const known = new SampleArray(page.type, cellCount(page.size));
  await readPage(page, known, 0, 0, reading);
  const values = new Float64Array(cells.values);
  const channels = values.length / known.values.length;
  for (let cell = 0; cell < known.values.length; cell++)
    if (known.values[cell] === 0) values.fill(NaN, cell * channels, (cell + 1) * channels);
  return { ...cells, values };
}

export async function readTiffMask(file: Seekable, reading: Reading): Promise<StoredMask> {
  const all = readDirectories(file);
  // Bits 0 and 2 of the subfile type mark an overview and a transparency mask.
  const whole = all.filter((directory) => (directory.number(TAG.subfileType, 0) & 5) === 0);
  const first = whole[0] ?? all[0];
  const kind = kindOf(first);
  const alike = (whole.length > 0 ? whole : all).filter((directory) => kindOf(directory) === kind);
  const [width, height, depth] = sizeOf(first);
  const description = readDescription(first, width * height * depth);
  if (!reading.keepsChannels || first.number(TAG.samples, 1) === 1)
    checkAxes(first, description, alike.length);

  const count = description.pageAxes?.reduce((pages, [, length]) => pages * length, 1) ?? alike.length;
  const arePlanesSlices = hasSlicesAsPlanes(first, description);
  const slices = arePlanesSlices ? first.number(TAG.samples, 1) : count * depth;
  const size = slices > 1 ? [width, height, slices] : [width, height];
  reading.checkSize(size);
  const isOneRun = description.mayBeOneRun && all.length === 1 && first.number(TAG.compression, 1) === 1;
  if (count > alike.length && !isOneRun) {
    throw new VoronetteError(
      `it has ${alike.length} of the ${count} slices that it names; it is cut off, or one of several files, so save it again as one`,
    );
  }
  const directories = alike.slice(0, count);
  const tagged = first.text(TAG.noData).trim();
  const nodata = tagged === '' || Number.isNaN(Number(tagged)) ? undefined : Number(tagged);
  const bySharp = directories.filter(isLeftToSharp).length > 0;
  const orientation = first.number(TAG.orientation, 1);
  const mayHaveHoles = reading.keepsChannels && slices === 1 && (!bySharp || orientation === 1);
  const validity = mayHaveHoles ? all.find((page) => page !== first && isValidityOf(first, page)) : undefined;
  const others = all.length - directories.length - Number(validity !== undefined);
  const cells = await (bySharp
    ? readDecoded(all, directories, reading)
    : readStored(directories, count, nodata ?? 0, arePlanesSlices, reading));
  const mask = {
    size,
    ...(validity ? await withHoles(cells, validity, reading) : cells),
    ...readGeometry(first, description, size.length),
    nodata,
    scalings: reading.keepsChannels ? readScalings(first) : undefined,
    isColour: !arePlanesSlices && first.number(TAG.samples, 1) >= 3,
    notes: arePlanesSlices ? [`its ${slices} planes were read as slices`] : colourNotes(first),
    warnings:
      others > 0 ? [`passed over ${formatCount(others, 'page')} of another size, type or series`] : [],
  };
  if (!bySharp) return turnUpright(mask, orientation);
  return orientation > 4 && orientation <= 8 ? { ...mask, size: [height, width, ...size.slice(2)] } : mask;
}
