import { messageOf } from '../errors.js';
import { createMachine, PLAIN_MACHINE } from './machine.js';
import type { Assignment, FromWorker, ToWorker } from './protocol.js';
import type { Task } from './task.js';

/** The body of every worker, whatever the host. Returns the handler for the pool's messages. */
export function servePool(
  tasks: readonly Task<unknown>[],
  reply: (message: FromWorker) => void,
): (message: ToWorker) => void {
  let index = 0;
  let machine = PLAIN_MACHINE;

  function work({ task: name, input, simd, chunks, next }: Assignment): void {
    // A late worker must not look at the input before it holds a chunk: the job may be over, its memory reused.
    let chunk = Atomics.add(next, 0, 1);
    if (chunk >= chunks) return;
    let claimed = 1;
    try {
      const task = tasks.find((candidate) => candidate.name === name);
      if (!task) throw new Error(`the task ${name} is missing from the list in registry/tasks.ts`);
      const run = task.prepare(input, { index, ...(simd ? machine : PLAIN_MACHINE) });
      for (; ; claimed++) {
        run(chunk);
        Atomics.add(next, 1, 1);
        if ((chunk = Atomics.add(next, 0, 1)) >= chunks) break;
      }
      reply({ kind: 'finished', claimed });
    } catch (error) {
      reply({ kind: 'finished', claimed, failure: messageOf(error) });
    }
  }

  return (message: ToWorker): void => {
    if (message.kind === 'assignment') {
      work(message);
      return;
    }
    index = message.index;
    machine = createMachine(message.module, message.memory);
    reply({ kind: 'ready' });
  };
}
