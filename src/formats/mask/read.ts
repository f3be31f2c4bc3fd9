/** Any file that can be a mask, told by its content. */
import { messageOf, VoronetteError } from '../../core/errors.js';
import { isGzip, openStream, type ByteSource, type ByteStream } from '../byte-stream.js';
import { isExr } from '../exr/header.js';
import { imageFormatOf } from '../image/format.js';
import { isNifti } from '../nifti/header.js';
import { readNiftiMask } from '../nifti/read.js';
import { isNpy } from '../npy.js';
import { bytesAt, cutOff, seekableOf, type Seekable } from '../seekable.js';
import { decodeText } from '../text.js';
import { readTiffMask } from '../tiff/read.js';
import { isZip } from '../zip.js';
import { isEsriGrid, readEsriGrid } from './esri-grid.js';
import { gzipExtent, isCutGzip } from './extent.js';
import { isPfm, readImageMask, readPfmMask } from './images.js';
import { damaged, unsupported, type Extent, type Reading, type StoredMask } from './mask.js';
import { readNpyMask, readNpzMask } from './numpy.js';
import { readPngMask } from './png.js';
import { readTableGrid } from './table-grids.js';

const USABLE = 'save it as TIFF, NIfTI, .npy or PNG';

/** Formats that masks come in and that are not read, by their first bytes. */
const STRANGERS = {
  HDF5: /^.HDF\r\n/,
  NRRD: /^NRRD\d/,
  MetaImage: /^(ObjectType|NDims) *=/,
  MATLAB: /^MATLAB \d/,
  DICOM: /^.{128}DICM/s,
  MRC: /^.{208}MAP /s,
};

async function readByContent(
  stream: ByteStream,
  direct: Seekable | undefined,
  extent: Extent,
  reading: Reading,
): Promise<StoredMask> {
  const start = await stream.peek(544);
  if (start.length === 0) throw new VoronetteError('the file is empty; export or download it again');
  const whole = (): Promise<Uint8Array> => stream.take(Infinity);
  const seekable = async (): Promise<Seekable> => direct ?? seekableOf(await whole());
  const format = imageFormatOf(start);
  if (format === 'TIFF') return readTiffMask(await seekable(), reading);
  if (format === 'PNG') return readPngMask(await whole(), reading);
  if (format) return readImageMask(await whole(), format, reading);
  if (isNpy(start)) return readNpyMask(stream, extent, reading);
  if (isZip(start)) return readNpzMask(await seekable(), reading);
  if (isNifti(start)) return readNiftiMask(stream, extent, reading);
  if (isPfm(start)) return readPfmMask(await whole(), reading);
  if (isExr(start)) return (await import('../exr/read.js')).readExr(await whole(), reading);
  if (isEsriGrid(start)) return readEsriGrid(await whole(), reading);
  const letters = new TextDecoder('latin1').decode(start);
  const [stranger] = Object.entries(STRANGERS).find(([, signature]) => signature.test(letters)) ?? [];
  if (stranger) throw unsupported(`its format, ${stranger},`, USABLE);
  if (/[^\P{Cc}\s].|^\s*[<{]/su.test(decodeText(start))) throw unsupported('its format', USABLE);
  return readTableGrid(await whole(), reading);
}

/** `file` is the same bytes as `source`, if the host can read them at any place. */
export async function readMask(
  source: ByteSource,
  file: Seekable | undefined,
  reading: Reading,
): Promise<StoredMask> {
  const stream = await openStream(source, reading.gunzip);
  const isGzipped = file !== undefined && file.length >= 4 && isGzip(bytesAt(file, 0, 2));
  if (isGzipped && isCutGzip(file)) throw cutOff();
  const extent: Extent = isGzipped ? gzipExtent(file) : (length) => length <= (file?.length ?? Infinity);
  try {
    return await readByContent(stream, isGzipped ? undefined : file, extent, reading);
  } catch (error) {
    const isTheSystems = error instanceof Error && 'syscall' in error;
    throw error instanceof VoronetteError || isTheSystems ? error : damaged(messageOf(error));
  }
}
