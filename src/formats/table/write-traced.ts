/** Traced samples as the table that `resample` reads. */
import { OptionError } from '../../core/errors.js';
import type { Traced } from '../../core/trace/trace.js';
import { npyHeader } from '../npy.js';
import { bytesOf } from '../scalars.js';

export const TRACED_COLUMNS = ['x', 'y', 'r', 'g', 'b'];

const ROWS_PER_PIECE = 4096;

function* rowPieces({ coords, values }: Traced): Generator<Float64Array> {
  for (let first = 0, count = coords.length / 2; first < count; first += ROWS_PER_PIECE) {
    yield new Float64Array(5 * Math.min(ROWS_PER_PIECE, count - first)).map((_, at) => {
      const sample = first + Math.floor(at / 5);
      return at % 5 < 2 ? coords[2 * sample + (at % 5)] : values[3 * sample + (at % 5) - 2];
    });
  }
}

function* asNpy(traced: Traced): Generator<Uint8Array> {
  yield npyHeader('<f8', [traced.coords.length / 2, 5]);
  for (const piece of rowPieces(traced)) yield bytesOf(piece);
}

/** To five decimal places, rounded down so that no sample leaves the picture. */
function* asText(traced: Traced, delimiter: string): Generator<string> {
  yield `${TRACED_COLUMNS.join(delimiter)}\n`;
  for (const piece of rowPieces(traced)) {
    yield piece.reduce(
      (text, value, at) => text + Math.floor(value * 1e5) / 1e5 + (at % 5 === 4 ? '\n' : delimiter),
      '',
    );
  }
}

export function tracedWriter(path: string): (traced: Traced) => Iterable<Uint8Array | string> {
  const extension = /\.(csv|tsv|xyz|txt|npy)$/i.exec(path)?.[1].toLowerCase();
  if (!extension)
    throw new OptionError(
      `${path}: cannot write this kind of table; end its name in .csv, .tsv, .xyz or .npy`,
    );
  return extension === 'npy'
    ? asNpy
    : (traced) => asText(traced, extension === 'csv' ? ',' : extension === 'tsv' ? '\t' : ' ');
}
