/** The fast path of `separable`: a mask under L2 with whole-number arithmetic, in sweep.simd.ts. */
import type { Job } from '../../../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../../runtime/task.js';
import { cellCount, stridesOf } from '../../grid.js';
import type { Address } from '../../../runtime/machine.js';

/** The exports of sweep.simd.ts. */
interface Kernels {
  spanScratchBytes(side: number, stride: number): number;
  sweepMask(mask: Address, labels: Address, stride: number, side: number, first: number, end: number): void;
  sweepSpans(
    labels: Address,
    axes: Address,
    dimensions: number,
    axis: number,
    stride: number,
    first: number,
    end: number,
    scratch: Address,
  ): void;
}

interface Pass {
  size: readonly number[];
  axis: number;
  mask: Uint8Array;
  /** Each axis's side and squared spacing. */
  axes: Float64Array;
  scratch: Uint8Array[];
  labels: Int32Array;
}

/** The first pass takes bands of this many neighbouring spans. */
const BAND = 512;
const CELLS_PER_CHUNK = 2 ** 16;

function spansPerChunk({ size, axis }: Pick<Pass, 'size' | 'axis'>): number {
  const spans = 16 * Math.ceil(CELLS_PER_CHUNK / 16 / size[axis]);
  return axis === size.length - 1 ? Math.max(BAND, spans) : spans;
}

export const maskTask: Task<Pass> = {
  name: 'separable-mask',
  prepare(pass: Pass, thread: Thread): (chunk: number) => void {
    const kernels = thread.kernels<Kernels>();
    const { size, axis, mask, axes, scratch, labels } = pass;
    const stride = stridesOf(size)[axis];
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, spansPerChunk(pass), cellCount(size) / size[axis]);
      if (axis === size.length - 1)
        kernels?.sweepMask(mask.byteOffset, labels.byteOffset, stride, size[axis], first, end);
      else
        kernels?.sweepSpans(
          labels.byteOffset,
          axes.byteOffset,
          size.length,
          axis,
          stride,
          first,
          end,
          scratch[thread.index].byteOffset,
        );
    };
  },
};

export async function labelMask(
  job: Job,
  size: readonly number[],
  spacing: number[],
  mask: Uint8Array,
  labels: Int32Array,
  until: number,
): Promise<void> {
  const axes = job.share(
    Float64Array,
    size.flatMap((side, axis) => [side, spacing[axis] ** 2]),
  );
  const bytes = size
    .slice(0, -1)
    .map((side, axis) => job.thread.kernels<Kernels>()?.spanScratchBytes(side, stridesOf(size)[axis]) ?? 0);
  const scratch = job.perThread(() => job.allocate(Uint8Array, Math.max(0, ...bytes)));
  for (let axis = size.length - 1; axis >= 0; axis--) {
    const chunks = Math.ceil(cellCount(size) / size[axis] / spansPerChunk({ size, axis }));
    await job.run(maskTask, { size, axis, mask, axes, scratch, labels }, chunks, {
      until: (until * (size.length - axis)) / size.length,
    });
  }
}
