/** The Reduce workspace's side of the engine. */
import type { Image } from '../../core/image.js';
import type { ReduceOptions } from '../../core/reduce/options.js';
import { reduceImage, type ReduceResult } from '../../core/reduce/reduce.js';
import { DECODE, unpackParcel } from '../../formats/app-protocol.js';
import { writeIndexedPng } from '../../formats/png/write-indexed.js';
import { toBitmapFile } from '../engine/bitmap.js';
import { askHost } from '../engine/host.js';
import type { CallContext } from '../engine/messages.js';
import { pool } from '../engine/pool.js';

export interface Picture {
  name: string;
  bytes: number;
  width: number;
  height: number;
  shown: Blob;
}

export interface Reduction extends Omit<ReduceResult, 'indices'> {
  file: Blob;
  milliseconds: number;
}

let image: Image | undefined;

async function openPicture(file: File, { signal }: CallContext): Promise<Picture> {
  const [size, data] = unpackParcel<Omit<Image, 'data'>>(await askHost(DECODE, file, signal));
  image = { ...size, data };
  return { name: file.name, bytes: file.size, ...size, shown: toBitmapFile(image) };
}

async function reducePicture(
  options: ReduceOptions,
  { signal, onProgress }: CallContext,
): Promise<Reduction> {
  if (!image) throw new Error('no picture is open');
  const started = performance.now();
  const { indices, ...result } = await reduceImage(pool, image, { ...options, signal, onProgress });
  const png = await writeIndexedPng(pool, { ...result, indices }, { ...options, signal });
  return {
    ...result,
    file: new Blob([png], { type: 'image/png' }),
    milliseconds: performance.now() - started,
  };
}

export const REDUCE_CALLS = { openPicture, reducePicture };
