/**
 * CSV, TSV and space-separated tables. The CSV libraries leave the hard parts to their caller (finding the
 * delimiter, the header and the decimal mark), and the ones that know line numbers and runs of spaces are too slow
 * for ten million rows.
 */
import { messageOf, VoronetteError } from '../../core/errors.js';
import { formatCount } from '../../core/units.js';
import type { ByteStream } from '../byte-stream.js';
import { quote } from '../text.js';
import { describeColumn } from './columns.js';
import { holdsOfText } from './conditions.js';
import { isBlank, isComment, splitFields } from './fields.js';
import { findLayout, type Layout } from './layout.js';
import { MAX_LINE_LENGTH, readLines } from './lines.js';
import { isMissing, NumberReader, type DecimalMark } from './numbers.js';
import { readPlainRow } from './plain-row.js';
import {
  PREVIEW_ROWS,
  RowCollector,
  type Condition,
  type Rows,
  type Selection,
  type Table,
} from './table.js';

/** The layout is judged from this many lines that are not comments, or from this many characters. */
const SAMPLE_LINES = 300;
const SAMPLE_LENGTH = 1 << 16;

/** A whole row, in which every value is missing. */
function isGap(line: string, { delimiter, columns }: Omit<Layout, 'start'>): boolean {
  const fields = splitFields(line, delimiter);
  return line !== '' && fields?.length === columns.length && fields.every(isMissing);
}

const startsAsNumber = (line: string): boolean =>
  line.charCodeAt(0) >= 0x2d && line.charCodeAt(0) <= 0x39 && line[0] !== '/';

/** Turns a table's lines into rows. */
export class TextRows {
  private readonly collector: RowCollector;
  private readonly numbers: NumberReader;
  private readonly needed: number;
  /** For plain lines: which columns are selected, and room for their numbers. */
  private readonly wanted: Uint8Array;
  private readonly plain: Float64Array;
  /** A record whose quoted field goes on in the next line. */
  private open: string | undefined;
  private recordLine = 0;

  constructor(
    private readonly layout: Omit<Layout, 'start'>,
    private readonly selection: Selection,
    decimal: DecimalMark | undefined,
  ) {
    const { delimiter, columns, sample } = layout;
    this.collector = new RowCollector(selection, 'line');
    this.wanted = new Uint8Array(columns.length);
    for (const column of this.collector.columns) this.wanted[column] = 1;
    this.plain = new Float64Array(columns.length);
    const likely = delimiter === ',' ? 'point' : delimiter === ';' ? 'comma' : undefined;
    const selected = (fields: string[]): string[] => this.collector.columns.map((column) => fields[column]);
    const others = (fields: string[]): string[] => fields.filter((_, column) => columns[column].numeric);
    this.numbers = new NumberReader(
      decimal,
      [...sample.flatMap(selected), ...sample.flatMap(others)],
      likely,
    );
    // Between spaces an empty field leaves no trace, so there a short row could have any column missing.
    this.needed =
      delimiter === ' '
        ? columns.length
        : 1 + Math.max(0, ...(selection.where ?? []).map(({ column }) => column), ...this.collector.columns);
  }

  add(line: string, lineNumber: number): void {
    const { layout, collector, plain } = this;
    const isQuick = this.open === undefined && !this.selection.where?.length && startsAsNumber(line);
    if (!isQuick || !readPlainRow(line, layout.delimiter, this.numbers.hasPoints, this.wanted, plain))
      return this.addAny(line, lineNumber);
    const { columns, row } = collector;
    for (let at = 0; at < columns.length; at++) row[at] = plain[columns[at]];
    collector.add(lineNumber);
  }

  private addAny(line: string, lineNumber: number): void {
    const { layout, collector } = this;
    if (this.open === undefined) {
      if (!startsAsNumber(line) && (isComment(line) || line === layout.header)) return;
      this.recordLine = lineNumber;
    }
    const record = this.open === undefined ? line : `${this.open}\n${line}`;
    const fields =
      this.open !== undefined && !line.includes('"') ? undefined : splitFields(record, layout.delimiter);
    this.open = fields ? undefined : record;
    if (record.length > MAX_LINE_LENGTH) throw this.unclosedQuote();
    if (!fields || (fields.every(isBlank) && !(this.selection.keepsGaps && isGap(record, layout)))) return;

    const width = layout.columns.length;
    if (fields.length < this.needed || (fields.length > width && !fields.slice(width).every(isBlank))) {
      throw new VoronetteError(
        `line ${this.recordLine}: ${quote(record)} has ${formatCount(fields.length, 'field')} where the table has ${width}; correct or remove it`,
      );
    }
    if (
      this.selection.where?.length &&
      !this.selection.where.every((condition) => this.holds(condition, fields))
    )
      return;
    if (!layout.columns[0].numeric && /^(grand |sub)?totals?:?$/i.test(fields[0].trim())) {
      throw new VoronetteError(
        `line ${this.recordLine}: ${quote(record)} looks like a row of totals; remove it, or start it with #`,
      );
    }
    const { columns, row } = collector;
    let at = 0;
    try {
      for (; at < columns.length; at++) row[at] = this.numbers.read(fields[columns[at]]);
    } catch (error) {
      throw this.placed(error, columns[at]);
    }
    collector.add(this.recordLine);
  }

  finish(): Rows {
    if (this.open !== undefined) throw this.unclosedQuote();
    return this.collector.finish();
  }

  private holds(condition: Condition, fields: readonly string[]): boolean {
    try {
      return holdsOfText(condition, fields[condition.column], (field) => this.numbers.read(field));
    } catch (error) {
      throw this.placed(error, condition.column);
    }
  }

  private placed(error: unknown, column: number): VoronetteError {
    return new VoronetteError(
      `line ${this.recordLine}, ${describeColumn(this.layout.columns, column)}: ${messageOf(error)}`,
      { cause: error },
    );
  }

  private unclosedQuote(): VoronetteError {
    return new VoronetteError(`line ${this.recordLine}: a quote is never closed; add the closing "`);
  }
}

export async function openTextTable(stream: ByteStream, decimal: DecimalMark | undefined): Promise<Table> {
  const batches = readLines(stream);
  let first: string[] = [];
  let judged = 0;
  for (let lines = 0, length = 0; lines < SAMPLE_LINES && (length < SAMPLE_LENGTH || lines < 8); judged++) {
    if (judged === first.length) first = first.concat((await batches.next()).value ?? []);
    if (judged === first.length) break;
    if (isBlank(first[judged]) || isComment(first[judged])) continue;
    lines++;
    length += first[judged].length;
  }
  const layout = findLayout(first.slice(0, judged));

  return {
    columns: layout.columns,
    // A few long lines may be a table on its side.
    rowCount:
      judged === first.length && layout.sample.length < 8 && layout.columns.length > 8
        ? layout.sample.length
        : undefined,
    preview: layout.sample.slice(0, PREVIEW_ROWS),
    async read(selection: Selection): Promise<Rows> {
      const rows = new TextRows(layout, selection, decimal);
      // Rows without numbers at the top are data too, unless they follow a title.
      const isAboveData = (line: string): boolean => isComment(line) || isGap(line, layout);
      const startsWithGaps = selection.keepsGaps && first.slice(0, layout.start).every(isAboveData);
      let lineNumber = startsWithGaps ? 0 : layout.start;
      for (const line of first.slice(lineNumber)) rows.add(line, ++lineNumber);
      for await (const batch of batches) for (const line of batch) rows.add(line, ++lineNumber);
      return rows.finish();
    },
  };
}
