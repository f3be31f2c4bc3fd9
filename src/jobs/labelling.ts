/** What the jobs that label and resample share: a table's coordinates, and a metric that may be in a file. */
import type { Declarations } from '../core/declarations.js';
import { maskFileOf, type MetricOption } from '../core/metric/parse.js';
import { ByteStream } from '../formats/byte-stream.js';
import { readChamferRows } from '../formats/chamfer-file.js';
import { DECIMAL_MARKS } from '../formats/table/numbers.js';
import type { Files } from './files.js';

export const TABLE_OPTIONS = {
  coords: {
    type: 'names',
    placeholder: 'x,y,…',
    otherwise: 'guessed',
    help: "the table's coordinate columns, by name or by number from 1",
  },
  decimal: {
    type: 'choice',
    choices: DECIMAL_MARKS,
    placeholder: 'mark',
    otherwise: 'guessed',
    help: "the table's decimal mark, where 1,234 could be either",
  },
} as const satisfies Declarations;

/** Reads the file of a `chamfer:FILE`. Other metrics are passed on as they are. */
export async function loadMetric(files: Files, text: string): Promise<MetricOption> {
  const name = maskFileOf(text);
  if (name === undefined) return text;
  return files.read(name, async (source) => ({
    chamfer: readChamferRows(await new ByteStream(source).take(Infinity)),
  }));
}
