/** SciPy and OpenCV, kept warm in one Python process. */
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { median, PYTHON, requirePython, ROOT, SCRATCH, sum, timed } from './harness.js';

export interface PeerJob {
  peer: string;
  size: readonly number[];
  spacing?: readonly number[];
  metric?: string;
  order?: number;
  /** `distance_transform_edt` gives indices instead of distances. */
  indices?: boolean;
}

export interface Peers {
  /** Gives the way to time one run, in milliseconds. It fails unless the peer's mean distance is that of `ours`. */
  prepare(job: PeerJob, input: Uint8Array | Float64Array, ours: Float64Array): () => Promise<number>;
  stop(): void;
}

export function startPeers(): Peers {
  requirePython('scipy, cv2');
  const python = spawn(PYTHON, [join(ROOT, 'bench/peers/labelling.py')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const answers = createInterface(python.stdout)[Symbol.asyncIterator]();
  const path = join(SCRATCH, 'peer-input');
  let serial = 0;
  return {
    prepare(job, input, ours) {
      writeFileSync(path, input);
      const line = `${JSON.stringify([++serial, { ...job, path }])}\n`;
      let mean = 0;
      for (let at = 0; at < ours.length; at++) mean += ours[at] / ours.length;
      return async (): Promise<number> => {
        python.stdin.write(line);
        const { milliseconds, meanDistance } = JSON.parse((await answers.next()).value);
        if (Math.abs(meanDistance - mean) > 1e-6 * mean)
          throw new Error(`the peer and we disagree on ${line}`);
        return milliseconds;
      };
    },
    stop: (): void => void python.stdin.end(),
  };
}

/** A peer that has had this long is not run again. */
const ENOUGH_MILLISECONDS = 500;

/** A table's cell: the peer's median time over ours, and ours. They take up to five turns. */
export async function raceDistances(
  peers: Peers,
  job: PeerJob,
  input: Uint8Array | Float64Array,
  ours: () => Promise<Float64Array>,
): Promise<string> {
  const theirs = peers.prepare(job, input, await ours());
  const [theirTimes, ourTimes]: number[][] = [[], []];
  for (let turn = 0; turn < 5; turn++) {
    if (sum(theirTimes) < ENOUGH_MILLISECONDS) theirTimes.push(await theirs());
    if (turn < 3 || 4 * sum(ourTimes) < ENOUGH_MILLISECONDS) ourTimes.push(await timed(ours));
  }
  const own = median(ourTimes);
  return `${(median(theirTimes) / own).toFixed(1)}× (${own.toFixed(own < 10 ? 1 : 0)})`;
}
