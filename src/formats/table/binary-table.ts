/** Tables of fixed-size binary records, as .npy and PLY files hold. */
import { VoronetteError } from '../../core/errors.js';
import { ByteStream } from '../byte-stream.js';
import { readNpyHeader, type RecordField } from '../npy.js';
import { cutOff } from '../seekable.js';
import { bytesOf, viewOf } from '../scalars.js';
import { quote } from '../text.js';
import { holdsOfNumber, holdsOfText } from './conditions.js';
import { AS_A_GRID } from './strangers.js';
import {
  MAX_COLUMNS,
  PREVIEW_ROWS,
  RowCollector,
  type Condition,
  type Rows,
  type Selection,
  type Table,
} from './table.js';

const MAX_RECORD_BYTES = 1 << 20;

export async function openRecords(
  stream: ByteStream,
  record: readonly RecordField[],
  count: number,
): Promise<Table> {
  let stride = 0;
  const placed = record.map((field) => ({ ...field, offset: (stride += field.bytes) - field.bytes }));
  // NumPy lists padding as fields without a name.
  const fields = placed.filter(({ name, scalar }) => name || scalar);
  if (stride === 0 || stride > MAX_RECORD_BYTES)
    throw new VoronetteError(`its records have ${stride} bytes, which is unsupported`);
  const valueAt = (view: DataView, row: number, column: number): number =>
    fields[column].scalar!.read(view, row * stride + fields[column].offset);
  function textAt(view: DataView, row: number, column: number): string {
    const { scalar, text, offset, bytes } = fields[column];
    if (scalar) return String(Number(valueAt(view, row, column).toPrecision(7)));
    return text?.(bytesOf(view).subarray(row * stride + offset, row * stride + offset + bytes)) ?? '';
  }
  function holds(condition: Condition, view: DataView, row: number): boolean {
    const { column } = condition;
    const { scalar } = fields[column];
    return scalar
      ? holdsOfNumber(condition, valueAt(view, row, column), scalar.type)
      : holdsOfText(condition, textAt(view, row, column), Number);
  }
  const start = viewOf(await stream.peek(Math.min(count, PREVIEW_ROWS) * stride));

  return {
    columns: fields.map(({ name = '', scalar }) => ({ name, numeric: scalar !== undefined })),
    rowCount: count,
    preview: Array.from({ length: Math.floor(start.byteLength / stride) }, (_, row) =>
      fields.map((_, column) => textAt(start, row, column)),
    ),
    async read(selection: Selection): Promise<Rows> {
      const collector = new RowCollector(selection, 'row');
      const { columns, row } = collector;
      const { where = [] } = selection;
      const unread = [
        ...columns,
        ...where.map(({ column }) => column).filter((column) => !fields[column].text),
      ]
        .map((column) => fields[column])
        .find(({ scalar }) => !scalar);
      if (unread)
        throw new VoronetteError(`its field ${quote(unread.name ?? '')} is not real numbers; choose another`);
      for (let done = 0; done < count;) {
        const records = Math.min(count - done, Math.ceil(2 ** 18 / stride));
        const view = viewOf(await stream.take(records * stride));
        if (view.byteLength < records * stride) throw cutOff();
        for (let record = 0; record < records; record++) {
          if (where.length > 0 && !where.every((condition) => holds(condition, view, record))) continue;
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
  if (shape.length > 2 && fields[0].name === undefined)
    throw new VoronetteError(
      `its shape is (${shape.join(', ')}), which is a raster's and not a table's; ${AS_A_GRID}`,
    );
  if (shape.length !== 2 || fields[0].name !== undefined || columns < 1 || columns > MAX_COLUMNS) {
    throw new VoronetteError(
      `its shape is (${shape.join(', ')}); a table is (rows, columns), with at most ${MAX_COLUMNS} columns, so save its transpose or take it as a raster`,
    );
  }
  const source = fortranOrder ? await byRows(stream, rows, columns, fields[0].bytes) : stream;
  return openRecords(source, new Array<RecordField>(columns).fill(fields[0]), rows);
}
