/** What the labelling job needs of its host, in the page. */
import { pool } from '../../../browser/pool.js';
import type { Decoders, Pixels } from '../../../formats/mask/mask.js';
import { numbersOf, type SampleType } from '../../../formats/samples.js';
import { piecesAt, type Seekable } from '../../../formats/seekable.js';
import type { LabelWorkshop } from '../../../jobs/label/inputs.js';
import { DECODE_MASK, packParcel, unpackParcel } from '../../../protocol/app-protocol.js';
import { askHost, naming } from '../host.js';

/** Only workers have it, and the page's types do not know it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Each read of a Blob is a round trip to the browser, so small ones are served from a larger one. */
const WINDOW_BYTES = 1 << 22;

export function seekableOfFile(file: Blob): Seekable {
  let [start, held] = [0, new Uint8Array(0)];
  return {
    length: file.size,
    readInto(target: Uint8Array, at: number): void {
      if (at < start || at + target.length > start + held.length) {
        const part = file.slice((start = at), at + Math.max(WINDOW_BYTES, target.length));
        held = new Uint8Array(new FileReaderSync().readAsArrayBuffer(part));
      }
      target.set(held.subarray(at - start, at - start + target.length));
    },
  };
}

export const decoders: Decoders = {
  inflate: async (bytes, length) =>
    (await import('fflate')).unzlibSync(bytes, { out: new Uint8Array(length) }),
  async decodePixels(bytes, page) {
    type Facts = Omit<Pixels, 'data'> & { pages: number; type: SampleType };
    const [{ type, ...facts }, data] = unpackParcel<Facts>(
      await askHost(DECODE_MASK, packParcel({ page }, bytes)),
    );
    return { ...facts, data: numbersOf(data, type) };
  },
};

/** Every name that is read is this one file, and all that is written is added to `written`. */
export function workshopFor(file: File, written: Blob[] = []): LabelWorkshop {
  const seekable = seekableOfFile(file);
  return {
    pool,
    decoders,
    files: {
      read: (_, parse) => naming(file, parse(piecesAt(seekable, 0, file.size), seekable)),
      checkWritable: () => Promise.resolve(),
      async write(_, content): Promise<void> {
        const pieces = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
        // A Blob takes no shared memory, so each piece is copied.
        for await (const piece of pieces) written.push(new Blob([piece.slice()]));
      },
    },
  };
}
