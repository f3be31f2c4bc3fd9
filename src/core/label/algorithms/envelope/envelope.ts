/**
 * Millman, Love, Chan and Snoeyink, "Computing the Nearest Neighbor Transform Exactly with only Double Precision"
 * (2012). Sites are sorted into columns. For each row, each column offers its nearest site (the "possible list");
 * those become lines, and the row's labels are their discrete upper envelope. The three algorithms differ in how
 * they find that.
 */
import type { Job } from '../../../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../../runtime/task.js';
import type { Algorithm } from '../../algorithm.js';
import { wholeSpacing } from '../../grid.js';
import { NO_SITE, type Problem, type Shape } from '../../problem.js';
import { plantSites } from '../../sites.js';
import { addToTally } from '../../tally.js';
import { degreeThree } from './degree-three.js';
import { binarySearched } from './discrete-envelope.js';
import { Lines, type RowSolver } from './lines.js';
import { randomised } from './randomised.js';

/** The sites by column and then by row, with copies left out. */
interface Columns {
  starts: Int32Array;
  rows: Int32Array;
  labels: Int32Array;
}

interface Input {
  problem: Problem;
  columns: Columns;
  labels: Int32Array;
}

const rowsPerChunk = ({ grid }: Problem): number => Math.max(16, Math.ceil(2 ** 16 / grid.size[0]));

/** A counting sort, which borrows the label array to see the sites row by row. */
function sortIntoColumns(job: Job, problem: Problem, planted: Int32Array): Columns {
  const [width, height] = problem.grid.size;
  plantSites(problem, planted);
  const starts = job.allocate(Int32Array, width + 1).fill(0);
  for (let row = 0; row < planted.length; row += width) {
    for (let x = 0; x < width; x++) starts[x + 1] += Number(planted[row + x] !== NO_SITE);
  }
  for (let x = 0; x < width; x++) starts[x + 1] += starts[x];
  const rows = job.allocate(Int32Array, starts[width]);
  const labels = job.allocate(Int32Array, starts[width]);
  const next = starts.slice();
  for (let y = 0, cell = 0; y < height; y++) {
    for (let x = 0; x < width; x++, cell++) {
      if (planted[cell] === NO_SITE) continue;
      rows[next[x]] = y;
      labels[next[x]++] = planted[cell];
    }
  }
  return { starts, rows, labels };
}

/** The possible-list generator. Rows must come in rising order, as a thread's chunks do. */
function lineMaker({ problem, columns: { starts, rows, labels } }: Input, lines: Lines): (y: number) => void {
  const [across, down] = (wholeSpacing(problem.grid) ?? []).map((step) => step * step);
  const nearest = starts.slice();
  return (y: number): void => {
    let count = 0;
    for (let x = 0; x < lines.width; x++) {
      let site = nearest[x];
      if (site === starts[x + 1]) continue;
      for (; site + 1 < starts[x + 1]; site++) {
        // `Closer1D`, of degree 1.
        const past = 2 * y - rows[site] - rows[site + 1];
        if (past < 0 || (past === 0 && labels[site] < labels[site + 1])) break;
      }
      nearest[x] = site;
      lines.slopes[count] = 2 * across * x;
      lines.intercepts[count] = -(across * x * x + down * (y - rows[site]) * (y - rows[site]));
      lines.labels[count++] = labels[site];
    }
    lines.count = count;
  };
}

function byEnvelope(name: string, createSolver: (lines: Lines) => RowSolver): Algorithm {
  const task: Task<Input> = {
    name,
    prepare(input: Input, thread: Thread): (chunk: number) => void {
      const { problem, labels } = input;
      const [width, height] = problem.grid.size;
      const lines = new Lines(width);
      const makeLines = lineMaker(input, lines);
      const solve = createSolver(lines);
      return (chunk: number): void => {
        const [first, end] = chunkRange(chunk, rowsPerChunk(problem), height);
        for (let y = first; y < end; y++) {
          makeLines(y);
          solve(labels, y * width, y);
        }
        addToTally(problem, thread, lines);
      };
    },
  };
  return {
    name,
    source: 'Millman, Love, Chan and Snoeyink, 2012',
    exact: true,
    takes: {
      dimensions: [2, 2],
      metrics: ['l2'],
      offGrid: false,
      spacing: 'whole',
      periodic: false,
      ranks: false,
      subsets: false,
    },
    tasks: [task],
    workingBytes: ({ siteCount, grid }: Shape): number => 8 * siteCount + 128 * grid.size[0],
    run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
      const chunks = Math.ceil(problem.grid.size[1] / rowsPerChunk(problem));
      return job.run(task, { problem, columns: sortIntoColumns(job, problem, labels), labels }, chunks, {
        until,
      });
    },
  };
}

export const envelopeDegreeThree = byEnvelope('envelope-deg3', degreeThree);
export const envelopeBinarySearched = byEnvelope('envelope-ulogu', binarySearched);
export const envelopeRandomised = byEnvelope('envelope-random', randomised);
