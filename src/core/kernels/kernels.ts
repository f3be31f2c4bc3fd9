import * as plainLoops from './loops.js';

/** The `byteOffset` of an array in the arena. */
type Address = number;

/** The exports of assembly/index.ts, where each is described. */
export interface Kernels {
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

  measureMaskRow(
    labels: Address,
    width: number,
    y: number,
    across: number,
    down: number,
    distances: Address,
    float32: number,
  ): void;

  tileScratchBytes(dimensions: number, maxCandidates: number): number;
  fillTile(
    dimensions: number,
    geometry: Address,
    range: Address,
    sites: Address,
    labelsOfSites: Address,
    list: Address,
    count: number,
    scratch: Address,
    labels: Address,
  ): void;

  convertColours(
    mix: Address,
    curve: Address,
    matrix: Address,
    pixels: Address,
    points: Address,
    count: number,
  ): void;

  latticeIndexBytes(): number;
  openLatticeIndex(
    index: Address,
    sites: Address,
    labels: Address,
    count: number,
    metric: number,
    cellBits: number,
  ): void;
  labelLatticePoints(index: Address, points: Address, labels: Address, count: number): void;

  diffuseRow(
    opaqueIndex: Address,
    anyIndex: Address,
    sites: Address,
    clearLabel: number,
    cubeStep: number,
    slack: number,
    pixels: Address,
    points: Address,
    strengths: Address,
    errors: Address,
    labels: Address,
    width: number,
    direction: number,
    sixteenthsAhead: number,
  ): void;
}

export type Loops = typeof plainLoops;

/** The code that a thread runs its hot loops with. */
export interface Machine {
  /** Absent where SIMD is not to be used: a task then takes its plain TypeScript path. */
  readonly kernels: Kernels | undefined;
  readonly loops: Loops;
}

export const PLAIN_MACHINE: Machine = { kernels: undefined, loops: plainLoops };

export function createMachine(module: WebAssembly.Module | undefined, memory: WebAssembly.Memory): Machine {
  if (!module) return PLAIN_MACHINE;
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const loops = Object.keys(plainLoops).map((name) => {
    const loop = exports[name] as (...values: number[]) => number;
    const byAddress = (...values: (number | ArrayBufferView)[]): number =>
      loop(...values.map((value) => (typeof value === 'number' ? value : value.byteOffset)));
    return [name, byAddress];
  });
  return { kernels: exports as unknown as Kernels, loops: Object.fromEntries(loops) as Loops };
}
