/** The vertices of a PLY file, text or binary. */
import { VoronetteError } from '../../core/errors.js';
import type { ByteStream } from '../byte-stream.js';
import { cutOff } from '../seekable.js';
import { scalarOf } from '../scalars.js';
import { quote, splitLines } from '../text.js';
import { openRecords } from './binary-table.js';
import { readLines } from './lines.js';
import { PREVIEW_ROWS, type Rows, type Selection, type Table } from './table.js';
import { TextRows } from './text-table.js';

const MAX_HEADER_BYTES = 1 << 16;

/** PLY's two sets of names, and NumPy's for the same. */
const TYPES = new Map(
  [
    'char int8 i1',
    'uchar uint8 u1',
    'short int16 i2',
    'ushort uint16 u2',
    'int int32 i4',
    'uint uint32 u4',
    'float float32 f4',
    'double float64 f8',
  ].flatMap((names) => names.split(' ', 2).map((name) => [name, names.slice(-2)] as const)),
);

interface Element {
  name: string;
  count: number;
  /** A list has no type here. */
  properties: { name: string; type: string | undefined }[];
}

export const isPly = (start: Uint8Array): boolean =>
  /^ply[ \t]*[\r\n]/i.test(new TextDecoder().decode(start));

function parseElements(lines: readonly string[]): Element[] {
  const elements: Element[] = [];
  lines.forEach((line, index) => {
    const [keyword, first, second] = line.trim().split(/\s+/);
    const element = elements.at(-1);
    if (keyword === 'element' && /^\d+$/.test(second))
      elements.push({ name: first, count: Number(second), properties: [] });
    else if (keyword === 'property' && element && second && (first === 'list' || TYPES.has(first))) {
      element.properties.push({ name: second, type: TYPES.get(first) });
    } else if (keyword === 'element' || keyword === 'property') {
      throw new VoronetteError(`line ${index + 1}: ${quote(line)} is not a PLY ${keyword}`);
    }
  });
  return elements;
}

async function openText(
  stream: ByteStream,
  vertices: Element,
  skip: number,
  headerLines: number,
): Promise<Table> {
  const columns = vertices.properties.map(({ name }) => ({ name, numeric: true }));
  const start = splitLines(new TextDecoder().decode(await stream.peek(MAX_HEADER_BYTES))).filter((line) =>
    line.trim(),
  );
  return {
    columns,
    preview: start
      .slice(skip, skip + Math.min(vertices.count, PREVIEW_ROWS))
      .map((line) => line.trim().split(/\s+/)),
    async read(selection: Selection): Promise<Rows> {
      const rows = new TextRows(
        { delimiter: ' ', columns, header: undefined, sample: [] },
        selection,
        undefined,
      );
      let lineNumber = headerLines;
      let records = 0;
      for await (const batch of readLines(stream)) {
        for (const line of batch) {
          lineNumber++;
          if (records === skip + vertices.count) break;
          if (line.trim() !== '' && records++ >= skip) rows.add(line, lineNumber);
        }
        if (records === skip + vertices.count) return rows.finish();
      }
      throw cutOff();
    },
  };
}

export async function openPlyTable(stream: ByteStream): Promise<Table> {
  const start = new TextDecoder('latin1').decode(await stream.peek(MAX_HEADER_BYTES));
  const end = /[\r\n]end_header[ \t]*(\r\n|\n|\r)/.exec(start);
  const format = /^format\s+(ascii|binary_little_endian|binary_big_endian)\s/m.exec(start)?.[1];
  if (!end || !format) throw new VoronetteError('its PLY header is damaged or cut off');
  const lines = splitLines(start.slice(0, end.index + 1));
  await stream.take(end.index + end[0].length);

  const elements = parseElements(lines);
  const vertices = elements.find(({ name }) => name === 'vertex');
  if (!vertices?.properties.length) throw new VoronetteError('it has no vertices');
  const before = elements.slice(0, elements.indexOf(vertices));
  const fieldsOf = ({ name: element, properties }: Element): Parameters<typeof openRecords>[1] =>
    properties.map(({ name, type = '' }) => {
      const scalar = scalarOf(type, format === 'binary_little_endian');
      if (!scalar)
        throw new VoronetteError(
          `its element ${quote(element)} has a list in or before the vertices; save the points alone`,
        );
      return { name, scalar, bytes: scalar.bytes };
    });
  const fields = fieldsOf(vertices);
  if (format === 'ascii')
    return openText(
      stream,
      vertices,
      before.reduce((total, { count }) => total + count, 0),
      lines.length,
    );
  for (const element of before)
    await stream.take(element.count * fieldsOf(element).reduce((total, { bytes }) => total + bytes, 0));
  return openRecords(stream, fields, vertices.count);
}
