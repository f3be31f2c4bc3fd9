import { formatCount } from '../../core/units.js';
import { openStream, type ByteSource } from '../byte-stream.js';
import { isNpy } from '../npy.js';
import { openNpyTable } from './binary-table.js';
import type { DecimalMark } from './numbers.js';
import { isPly, openPlyTable } from './ply.js';
import { refuseStranger } from './strangers.js';
import type { Rows, Table } from './table.js';
import { openTextTable } from './text-table.js';

/** Tells the format by content. `decimal` settles numbers such as 1,234 in a text table. */
export async function openTable(source: ByteSource, decimal?: DecimalMark): Promise<Table> {
  const stream = await openStream(source);
  const start = await stream.peek(1024);
  if (isNpy(start)) return openNpyTable(stream);
  if (isPly(start)) return openPlyTable(stream);
  refuseStranger(start);
  return openTextTable(stream, decimal);
}

export function skippedWarning({ skipped, firstSkipped }: Rows): string[] {
  return skipped === 0
    ? []
    : [
        `skipped ${formatCount(skipped, 'row')} with a missing, NA or NaN value, the first at ${firstSkipped}`,
      ];
}
