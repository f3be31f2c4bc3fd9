/** Tries several ways of coding the same pixels, side by side. */
import { CODES, FIRST_ENTRY } from '../../core/animation/dictionary.kernel.js';
import type { Job } from '../../core/runtime/job.js';
import type { Task, Thread } from '../../core/runtime/task.js';
import { STRINGS } from './codes.kernel.js';
import * as codesLoops from './codes.kernel.js';

/** For each pixel, the two symbols that it may have, the preferred one first. Both are in the arena. */
export type Choices = readonly [Uint8Array, Uint8Array];

interface Scratch {
  children: Int16Array;
  keys: Int32Array;
  heads: Uint8Array;
  strings: Int32Array;
}

interface Input {
  ways: readonly Choices[];
  patient: boolean;
  scratch: Scratch[];
  lists: Int16Array[];
  lengths: Int32Array;
}

export const listCodesTask: Task<Input> = {
  name: 'list codes',
  prepare(
    { ways, patient, scratch, lists, lengths }: Input,
    { loops, index }: Thread,
  ): (way: number) => void {
    const { children, keys, heads, strings } = scratch[index];
    children.fill(0);
    return (way: number): void => {
      const [first, second] = ways[way];
      const { listCodes } = loops(codesLoops);
      lengths[way] = listCodes(
        first,
        second,
        first.length,
        Number(patient),
        children,
        keys,
        heads,
        strings,
        lists[way],
      );
    };
  },
};

/** Lists of codes, in the arena. The best way is also tried with a dictionary that starts afresh as soon as it is full. */
export async function compressChoices(job: Job, ways: readonly Choices[]): Promise<Int16Array[]> {
  const scratch = job.perThread((): Scratch => ({
    children: job.allocate(Int16Array, 256 * CODES),
    keys: job.allocate(Int32Array, CODES),
    heads: job.allocate(Uint8Array, CODES),
    strings: job.allocate(Int32Array, 2 * STRINGS),
  }));
  async function list(tried: readonly Choices[], patient: boolean): Promise<Int16Array[]> {
    const lists = tried.map(([{ length }]) => job.allocate(Int16Array, length + (length >> 8) + 1));
    const lengths = job.allocate(Int32Array, tried.length);
    await job.run(listCodesTask, { ways: tried, patient, scratch, lists, lengths }, tried.length);
    return lists.map((codes, way) => codes.subarray(0, lengths[way]));
  }
  const lists = await list(ways, true);
  const fewest = Math.min(...lists.map(({ length }) => length));
  const best = lists.findIndex(({ length }) => length === fewest);
  return fewest > CODES - FIRST_ENTRY ? [...lists, ...(await list([ways[best]], false))] : lists;
}
