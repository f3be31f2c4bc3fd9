import type { Image, PackedImage } from '../image.js';
import type { Job } from './job.js';

/** A copy of an image in the arena. */
export function shareImage(job: Job, { width, height, data }: Image): PackedImage {
  const bytes = job.share(Uint8Array, data);
  return { width, height, pixels: new Int32Array(bytes.buffer, bytes.byteOffset, width * height) };
}
