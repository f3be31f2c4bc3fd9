/** A large picture has time for few drafts, so its dial is first set on a patchwork of it. */
import { study } from '../reduce/with-built-palette.js';
import type { Job } from '../runtime/job.js';
import { Judge } from '../score/judge.js';
import type { Dial } from './dial.js';
import { Drafter } from './drafter.js';
import type { Goal } from './goals.js';
import { patchworkOf } from './patchwork.js';

const REHEARSALS = 2;
const MARGIN = 0.02;

/** For a goal on the score. Returns the thrift to begin with. */
export async function rehearse(
  job: Job,
  large: Drafter,
  goal: Goal,
  dial: Dial,
  first: number,
): Promise<number> {
  const patchwork = patchworkOf(large.study.image);
  if (!patchwork) return first;
  return job.borrowing(async () => {
    const image = { ...patchwork, pixels: job.share(Int32Array, patchwork.pixels) };
    const drafter = new Drafter(job, await study(job, image, 'oklab'), large.palette, large.manner);
    const [judge, colours] = [new Judge(job, image), job.share(Int32Array, large.palette)];
    let thrift = first;
    for (let round = 0; round < REHEARSALS; round++) {
      const { indices } = await drafter.draft(thrift);
      dial.read(thrift, goal.miss((await judge.judge({ indices, colours })).score));
      thrift = dial.next(MARGIN);
    }
    dial.loosen();
    return thrift;
  });
}
