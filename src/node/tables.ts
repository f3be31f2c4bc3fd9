/** Tables and masks from files, read as streams. */
import { createReadStream } from 'node:fs';
import { VoronetteError } from '../core/errors.js';
import { maskFileOf, type MetricOption } from '../core/metric/parse.js';
import { openStream, type ByteSource } from '../formats/byte-stream.js';
import { readChamferRows } from '../formats/chamfer-file.js';
import { imageFormatOf } from '../formats/image/format.js';
import { isNpy, readNpyMask } from '../formats/npy.js';
import { decodeMask } from './decode.js';
import { inputName, parseFile, readFailure } from './files.js';

/** Streams a file, or standard input for `-`, to a parser, putting its name before any complaint. */
export async function streamFile<Value>(
  path: string,
  parse: (source: ByteSource) => Promise<Value>,
): Promise<Value> {
  const stream = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 1 << 18 });
  try {
    return await parse(stream);
  } catch (error) {
    throw readFailure(inputName(path), error);
  } finally {
    stream.destroy();
  }
}

/** `checkSize` may refuse an array by its header, before it is read. */
export async function readMask(
  source: ByteSource,
  checkSize: (size: number[]) => void,
): Promise<{ size: number[]; mask: Uint8Array }> {
  const stream = await openStream(source);
  const start = await stream.peek(20);
  if (isNpy(start)) return readNpyMask(stream, checkSize);
  if (start.length > 0 && !imageFormatOf(start))
    throw new VoronetteError('it is neither an image nor a .npy array');
  return decodeMask(await stream.take(Infinity));
}

/** Reads the file of a `chamfer:FILE`. Other metrics are passed on as they are. */
export async function loadMetric(text: string | undefined): Promise<MetricOption | undefined> {
  const path = text === undefined ? undefined : maskFileOf(text);
  return path === undefined ? text : { chamfer: await parseFile(path, readChamferRows) };
}
