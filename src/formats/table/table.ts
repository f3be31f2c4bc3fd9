/** A table of samples, whatever its file format: first a look at its columns, then one pass to read some of them. */

export interface Column {
  /** Empty if the file gives none. */
  readonly name: string;
  readonly numeric: boolean;
}

export interface Condition {
  readonly column: number;
  readonly operator: '=' | '!=' | '<' | '<=' | '>' | '>=';
  readonly value: string;
  /** NaN if the value is not one. */
  readonly number: number;
}

export interface Selection {
  /** Each group of columns is read into an array of its own, row by row. */
  readonly groups: readonly (readonly number[])[];
  /** Keeps only the rows of which all these hold. */
  readonly where?: readonly Condition[];
  /** In a text table, keeps the rows that lack numbers, with NaN in their place. */
  readonly keepsGaps?: boolean;
}

export interface Rows {
  readonly groups: Float64Array[];
  readonly count: number;
  /** Rows left out because a selected column was missing or not finite, and where the first of them was. */
  readonly skipped: number;
  readonly firstSkipped: string;
}

export interface Table {
  readonly columns: readonly Column[];
  /** If it is known before they are read. */
  readonly rowCount?: number;
  /** The first few rows. */
  readonly preview: readonly (readonly string[])[];
  /** It can be called once. */
  read(selection: Selection): Promise<Rows>;
}

export const PREVIEW_ROWS = 6;
export const MAX_COLUMNS = 10_000;

const BLOCK_ROWS = 1 << 14;

/** Gathers each group's rows in blocks, so that growing never copies what is there. */
export class RowCollector {
  /** The selected columns in order, and the place for their values in the row to be added. */
  readonly columns: readonly number[];
  readonly row: Float64Array;
  private readonly blocks: Float64Array[][];
  private count = 0;
  private skipped = 0;
  private firstSkipped = 0;

  /** `unit` is what the places given to `add` count: lines or rows. */
  constructor(
    private readonly selection: Selection,
    private readonly unit: string,
  ) {
    this.columns = selection.groups.flat();
    this.blocks = selection.groups.map(() => []);
    this.row = new Float64Array(this.columns.length);
  }

  add(place: number): void {
    const { row, blocks } = this;
    for (let at = 0; at < row.length; at++) {
      if (Number.isFinite(row[at]) || this.selection.keepsGaps) continue;
      if (this.skipped++ === 0) this.firstSkipped = place;
      return;
    }
    const within = this.count++ % BLOCK_ROWS;
    for (let group = 0, from = 0; group < blocks.length; group++) {
      const own = blocks[group];
      const width = this.selection.groups[group].length;
      if (within === 0) own.push(new Float64Array(BLOCK_ROWS * width));
      const block = own[own.length - 1];
      for (let at = 0; at < width; at++) block[within * width + at] = row[from++];
    }
  }

  finish(): Rows {
    const { blocks, count, skipped } = this;
    const groups = this.selection.groups.map(({ length: width }, group) => {
      const values = new Float64Array(count * width);
      blocks[group]
        .splice(0)
        .forEach((block, at) =>
          values.set(block.subarray(0, values.length - at * block.length), at * block.length),
        );
      return values;
    });
    return { groups, count, skipped, firstSkipped: `${this.unit} ${this.firstSkipped}` };
  }
}
