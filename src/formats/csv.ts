/** Writes CSV. */

export type Cell = string | number | boolean | undefined;

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe before it. */
function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvLine = (cells: readonly Cell[]): string => `${cells.map(formatCell).join(',')}\n`;

/** Records that all have the same keys. */
export function csvOf(records: readonly object[]): string {
  return [Object.keys(records[0] ?? {}), ...records.map((record) => Object.values(record) as Cell[])]
    .map(csvLine)
    .join('');
}
