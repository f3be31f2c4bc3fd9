/**
 * A mask's distances under L2, L1 or L∞ without its labels. The passes carry whole costs in 32 bits, and the last one
 * writes distances. It is only a quicker way to the very numbers that measuring the labels gives, and has no plain twin.
 */
import type { Job } from '../../runtime/job.js';
import { hasSimd, type Address } from '../../runtime/machine.js';
import { chunkRange, type Task, type Thread } from '../../runtime/task.js';
import { kernelMetric, measureOf, type Measure } from '../gauge.js';
import { cellCount, longAxes } from '../grid.js';
import type { LabelInput, LabelOptions, LabelSettings } from '../options.js';
import type { Distances, SlabWriter } from '../slabs.js';

interface Kernels {
  openField(costs: Address, width: number, beforeRoot: number, afterRoot: number): void;
  openWalls(objects: Address, inside: Address): void;
  openScan(mask: Address, side: number, layerRows: number, step: number, diagonal: boolean): void;
  scanLayers(firstRow: number, rows: number, from: number, to: number): void;
  finishPaths(first: number, end: number, target: Address, bytes: number, spare: Address): void;
  parabolaScratchBytes(side: number): number;
  openParabolas(scratch: Address, side: number, step: number, none: number, fromLengths: boolean): void;
  lowerLines(first: number, end: number, stride: number): void;
  finishParabolas(first: number, end: number, target: Address, bytes: number): void;
}

/** Over the grid's long axes. */
export interface CostPlan extends Measure {
  readonly family: string;
  readonly sides: readonly number[];
  /** Under L2, the cost of a cell that has no site yet. */
  readonly none: number;
}

interface Field extends CostPlan {
  readonly mask: Uint8Array;
  /** For signed distances. */
  readonly objects: Int32Array | undefined;
  readonly costs: Int32Array;
  readonly scratch: Uint8Array[];
}

type Pass = { field: Field; axis: number } & (
  | { kind: 'scan'; turns: [from: number, to: number] }
  | { kind: 'lines' }
  | { kind: 'finish'; firstRow: number; distances: Distances }
);

/** Shorter lines are mostly padding. */
const MIN_SIDE = 8;
/** How far past a line's end the kernels may measure. */
const OVERHANG = 20;
const CELLS_PER_CHUNK = 2 ** 15;
/** A scan is so quick that a smaller share is not worth a message to a worker. */
const CELLS_PER_SCAN = 2 ** 19;
/** A longer scan is cut into several tasks, between which the job can be cancelled. */
const MAX_CELLS_PER_SCAN = 2 ** 24;

/** Undefined for a request that needs its labels, or whose costs are not whole numbers of 32 bits. */
export function planCosts(
  job: Job,
  request: LabelInput & LabelOptions,
  { grid, metric, periods, order, furthest, algorithm, maxDistance }: LabelSettings,
): CostPlan | undefined {
  const isPlain =
    order === 1 && !furthest && !algorithm && maxDistance === Infinity && !periods.some(Boolean);
  if (!isPlain || !request.mask || request.within) return undefined;
  if (!hasSimd(job.thread) || kernelMetric(metric) === undefined) return undefined;
  const { family } = metric;
  const measure = measureOf(grid, metric);
  const sides = longAxes(grid).map((axis) => grid.size[axis]);
  const steps = longAxes(grid).map((axis) => measure.steps[axis]);
  const padded = sides.slice(0, family === 'l2' ? -1 : 1);
  if (!measure.isWhole || sides.length < 2 || Math.min(...padded) < MIN_SIDE) return undefined;
  if (request.signed && (family !== 'l2' || sides.length > 3)) return undefined;
  if (family === 'linf' && (sides.length > 3 || new Set(steps).size > 1)) return undefined;

  const spans = sides.map((side, axis) => ((side + OVERHANG) * steps[axis]) ** (family === 'l2' ? 2 : 1));
  const none = family === 'l2' ? 2 ** 32 - 1 - Math.max(...spans.slice(0, -1)) : 2 ** 30;
  return spans.reduce((sum, span) => sum + span) < none
    ? { ...measure, steps, family, sides, none }
    : undefined;
}

const pitchOf = ({ sides }: CostPlan): number => 4 * Math.ceil(sides[0] / 4);
const rowsBelow = ({ sides }: CostPlan, axis: number): number => cellCount(sides.slice(1, axis));
export const costCount = (plan: CostPlan): number => pitchOf(plan) * cellCount(plan.sides.slice(1));

/** A scan's chunk is some rows of each layer of a stack, or else several whole stacks. */
function scanCut(plan: CostPlan, axis: number): { rows: number; bands: number; stacks: number } {
  const layerRows = rowsBelow(plan, axis);
  const wanted = Math.ceil(CELLS_PER_SCAN / pitchOf(plan) / plan.sides[axis]);
  const rows = plan.family === 'linf' ? layerRows : Math.min(layerRows, wanted);
  return { rows, bands: Math.ceil(layerRows / rows), stacks: Math.ceil(wanted / layerRows) };
}

const linesPerChunk = (side: number): number => 16 * Math.ceil(CELLS_PER_CHUNK / 16 / side);

function prepareScan(
  field: Field,
  axis: number,
  turns: [number, number],
  kernels: Kernels,
): (chunk: number) => void {
  const { sides, steps, mask, family } = field;
  const layerRows = rowsBelow(field, axis);
  const { rows, bands, stacks } = scanCut(field, axis);
  const sites = axis === sides.length - 1 ? mask.byteOffset : 0;
  kernels.openScan(sites, sides[axis], layerRows, steps[axis], family === 'linf');
  return (chunk: number): void => {
    const [first, end] = chunkRange(chunk % bands, rows, layerRows);
    const [from, to] = chunkRange(Math.floor(chunk / bands), stacks, cellCount(sides.slice(axis + 1)));
    for (let stack = from; stack < to; stack++)
      kernels.scanLayers(stack * sides[axis] * layerRows + first, end - first, ...turns);
  };
}

export const costTask: Task<Pass> = {
  name: 'mask-costs',
  prepare(pass: Pass, thread: Thread): (chunk: number) => void {
    const { field, axis } = pass;
    const { sides, steps, costs } = field;
    const kernels = thread.kernels<Kernels>() as Kernels;
    kernels.openField(costs.byteOffset, sides[0], field.beforeRoot, field.afterRoot);
    kernels.openWalls(field.objects?.byteOffset ?? 0, field.mask.byteOffset);
    if (pass.kind === 'scan') return prepareScan(field, axis, pass.turns, kernels);

    const side = sides[axis];
    const scratch = field.scratch[thread.index].byteOffset;
    const squared = field.family === 'l2';
    if (squared) kernels.openParabolas(scratch, side, steps[axis], field.none, axis === sides.length - 2);
    else kernels.openScan(0, side, 0, steps[axis], false);
    if (pass.kind === 'lines') {
      const stride = pitchOf(field) * rowsBelow(field, axis);
      return (chunk) =>
        kernels.lowerLines(...chunkRange(chunk, linesPerChunk(side), costs.length / side), stride);
    }
    const { firstRow, distances } = pass;
    const bytes = distances.BYTES_PER_ELEMENT;
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, Math.ceil(CELLS_PER_CHUNK / side), distances.length / side);
      const target = distances.byteOffset + first * side * bytes;
      if (squared) kernels.finishParabolas(firstRow + first, firstRow + end, target, bytes);
      else kernels.finishPaths(firstRow + first, firstRow + end, target, bytes, scratch);
    };
  },
};

async function scan(job: Job, field: Field, axis: number, until: number): Promise<void> {
  const { rows, bands, stacks } = scanCut(field, axis);
  const chunks = bands * Math.ceil(cellCount(field.sides.slice(axis + 1)) / stacks);
  const turns = 2 * field.sides[axis];
  const turnsPerTask = Math.ceil(MAX_CELLS_PER_SCAN / rows / pitchOf(field));
  const from = job.fractionDone;
  for (let task = 0; task * turnsPerTask < turns; task++) {
    const range = chunkRange(task, turnsPerTask, turns);
    await job.run(costTask, { kind: 'scan', field, axis, turns: range }, chunks, {
      until: from + ((until - from) * range[1]) / turns,
      handOver: field.costs.length > CELLS_PER_SCAN,
    });
  }
}

/** Makes all passes but the last, for a mask with a site, or if signed with two objects. Returns that one, which gives the distances of whole rows. */
export async function sweepCosts(
  job: Job,
  plan: CostPlan,
  { mask, objects }: Pick<Field, 'mask' | 'objects'>,
  until: number,
): Promise<SlabWriter> {
  const { sides, family } = plan;
  const { parabolaScratchBytes } = job.thread.kernels<Kernels>() as Kernels;
  const scratchBytes = parabolaScratchBytes(family === 'l2' ? Math.max(...sides.slice(0, -1)) : 0);
  const field: Field = {
    ...plan,
    mask,
    objects,
    costs: job.allocate(Int32Array, costCount(plan)),
    scratch: job.perThread(() => job.allocate(Uint8Array, scratchBytes)),
  };
  for (let axis = sides.length - 1; axis > 0; axis--) {
    const done = job.fractionDone + (until - job.fractionDone) / axis;
    if (family !== 'l2' || axis === sides.length - 1) await scan(job, field, axis, done);
    else {
      const chunks = Math.ceil(field.costs.length / sides[axis] / linesPerChunk(sides[axis]));
      await job.run(costTask, { kind: 'lines', field, axis }, chunks, { until: done });
    }
  }
  return (first: number, distances: Distances, done: number): Promise<void> => {
    const chunks = Math.ceil(distances.length / sides[0] / Math.ceil(CELLS_PER_CHUNK / sides[0]));
    const pass: Pass = { kind: 'finish', field, axis: 0, firstRow: first / sides[0], distances };
    return job.run(costTask, pass, chunks, { until: done });
  };
}
