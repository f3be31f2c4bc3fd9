/** Tables of fixed-size binary records, as .npy and PLY files hold. */
import { VoronetteError } from '../../core/errors.js';
import { ByteStream } from '../byte-stream.js';
import { readNpyHeader } from '../npy.js';
import { cutOff } from '../seekable.js';
import { viewOf, type Scalar } from '../scalars.js';
import { MAX_COLUMNS, PREVIEW_ROWS, RowCollector, type Rows, type Selection, type Table } from './table.js';

export async function openRecords(
  stream: ByteStream,
  fields: readonly { name?: string; scalar: Scalar }[],
  count: number,
): Promise<Table> {
  let stride = 0;
  const offsets = fields.map(({ scalar }) => (stride += scalar.bytes) - scalar.bytes);
  const valueAt = (view: DataView, record: number, column: number): number =>
    fields[column].scalar.read(view, record * stride + offsets[column]);
  const start = viewOf(await stream.peek(Math.min(count, PREVIEW_ROWS) * stride));

  return {
    columns: fields.map(({ name = '' }) => ({ name, numeric: true })),
    preview: Array.from({ length: Math.floor(start.byteLength / stride) }, (_, record) =>
      fields.map((_, column) => String(Number(valueAt(start, record, column).toPrecision(7)))),
    ),
    async read(selection: Selection): Promise<Rows> {
      const collector = new RowCollector(selection, 'row');
      const { columns, row } = collector;
      const { where } = selection;
      for (let done = 0; done < count;) {
        const records = Math.min(count - done, Math.ceil(2 ** 18 / stride));
        const view = viewOf(await stream.take(records * stride));
        if (view.byteLength < records * stride) throw cutOff();
        for (let record = 0; record < records; record++) {
          if (where && valueAt(view, record, where.column) !== Number(where.value)) continue;
          for (let at = 0; at < columns.length; at++) row[at] = valueAt(view, record, columns[at]);
          collector.add(done + record + 1);
        }
        done += records;
      }
      return collector.finish();
    },
  };
}

/** A file in Fortran order holds column after column, so all of it must be read before the first row is known. */
async function byRows(stream: ByteStream, rows: number, columns: number, bytes: number): Promise<ByteStream> {
  const source = await stream.take(rows * columns * bytes);
  if (source.length < rows * columns * bytes) throw cutOff();
  const turned = new Uint8Array(source.length);
  for (let column = 0, from = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      for (let byte = 0; byte < bytes; byte++)
        turned[(row * columns + column) * bytes + byte] = source[from++];
    }
  }
  return new ByteStream([turned]);
}

export async function openNpyTable(stream: ByteStream): Promise<Table> {
  const { fields, shape, fortranOrder } = await readNpyHeader(stream);
  if (shape.length === 1) return openRecords(stream, fields, shape[0]);
  const [rows, columns] = shape;
  if (shape.length !== 2 || fields[0].name !== undefined || columns < 1 || columns > MAX_COLUMNS) {
    throw new VoronetteError(
      `its shape is (${shape.join(', ')}); a table is (rows, columns), with at most ${MAX_COLUMNS} columns`,
    );
  }
  const source = fortranOrder ? await byRows(stream, rows, columns, fields[0].scalar.bytes) : stream;
  return openRecords(source, new Array<(typeof fields)[0]>(columns).fill(fields[0]), rows);
}
