/** The Compare workspace's side of the engine. */
import { measure, type Measurement, type Request } from '../../../core/bench/measure.js';
import { runCase, suitesNamed, type BenchRow } from '../../../core/bench/run-suite.js';
import type { Case } from '../../../core/bench/suites.js';
import { packColour } from '../../../core/image.js';
import { nearestSites } from '../../../core/label/algorithms/jump-flood/exact.js';
import { labelGrid } from '../../../core/label/label.js';
import { paintLabels } from '../../../core/label/pictures.js';
import type { TraversalName } from '../../../core/label/search/traversal.js';
import { darken, forEachEdge, pixelsToFile } from '../bitmap.js';
import { currentMask } from './mask-calls.js';
import type { CallContext } from '../context.js';
import { pool } from '../../../browser/pool.js';
import type { Renderer } from '../gpu/flooder.js';
import { canFlood, gpu, previewSlice, type Shown } from '../gpu/preview.js';
import { currentSamples } from '../resample/sources.js';
import { filmFlood, filmWalk, type FloodFrame, type Walk } from './films.js';
import { extentsOf, requestOf, type ProblemSpec } from '../../shared/problems.js';
import { ON_GPU } from '../../shared/rival-names.js';
import { guestFor, measureShapes, obstacles, sceneOf } from './rivals.js';

const COMPARISON_MILLISECONDS = 500;

/** The last comparison's outputs. */
let outputs:
  | {
      spec: ProblemSpec;
      size: readonly number[];
      byName: Map<string, [labels: Int32Array, wrong: Uint8Array]>;
    }
  | undefined;

function build(spec: ProblemSpec): Request {
  return requestOf(spec, {
    samples: () => currentSamples().coords,
    mask: currentMask,
  });
}

/** Coloured cells, with their edges or else with a cross through each wrong cell, large enough to be seen. */
function paintCells(
  { kind, palette }: ProblemSpec,
  width: number,
  labels: Int32Array,
  wrong?: Uint8Array,
): Blob {
  const colours = new Int32Array(Uint8Array.from(palette).buffer);
  const pixels =
    kind === 'palette' ? labels.map((label) => colours[label]) : new Int32Array(paintLabels(labels).buffer);
  if (width >= 128 && !wrong) forEachEdge(labels, width, (cell) => (pixels[cell] = darken(pixels[cell])));
  const reach = Math.floor(width / 64);
  const mark = (colour: number, from: number, to: number): void =>
    wrong?.forEach((flag, cell) => {
      for (let step = from; step <= to && flag; step++) {
        pixels[cell + step * width] = colour;
        if (Math.floor((cell + step) / width) === Math.floor(cell / width)) pixels[cell + step] = colour;
      }
    });
  mark(-1, -reach - 1, reach + 1);
  mark(packColour(220, 0, 0, 255), -reach, reach);
  return pixelsToFile(width, pixels);
}

const split = (names: readonly string[]): [algorithms: string[], guests: ReturnType<typeof guestFor>[]] => [
  names.filter((name) => !name.endsWith(ON_GPU)),
  names.filter((name) => name.endsWith(ON_GPU)).map(guestFor),
];

/** Runs cases one after another, each with the rivals that can take it, and sends their rows as they come. */
async function runCases(
  name: string,
  cases: readonly Case[],
  names: readonly string[],
  { signal, onProgress, onPartial }: CallContext<BenchRow[]>,
): Promise<void> {
  for (const [done, one] of cases.entries()) {
    const request = one.request();
    const causes = await obstacles(request, false, names);
    const [algorithms, guests] = split(names.filter((rival) => !causes[rival]));
    onPartial(
      await runCase(pool, { name, algorithms }, { ...one, request: () => request }, { signal, guests }),
    );
    onProgress((done + 1) / cases.length);
  }
}

export const COMPARE_CALLS = {
  describeGpu: (): Renderer | undefined => gpu()?.renderer,

  findObstacles: ({
    spec,
    names,
  }: {
    spec: ProblemSpec;
    names: readonly string[];
  }): Promise<Record<string, string | undefined>> =>
    obstacles(build(spec), extentsOf(spec) !== undefined, names),

  /** One slice of the problem's exact labels, or a preview of it. */
  async drawProblem(
    { spec, slice, preview }: { spec: ProblemSpec; slice: number; preview: boolean },
    { signal }: CallContext,
  ): Promise<Shown | undefined> {
    const [request, extents] = [build(spec), extentsOf(spec)];
    const [width, height] = request.size;
    // Without a real GPU, the exact cells of splines come sooner than a flood of them.
    const isSlow = extents?.bends?.some(({ length }) => length > 0) && (gpu()?.renderer.software ?? true);
    if (preview && !isSlow) {
      if (!canFlood(spec.metric)) return undefined;
      const [scene, cells] = sceneOf(request, extents);
      return previewSlice(scene, slice, (sites) =>
        paintCells(spec, width, cells ? sites.map((site) => cells[site] ?? -1) : sites),
      );
    }
    const labels = extents
      ? nearestSites(sceneOf(request, extents)[0])
      : (await labelGrid(pool, { ...request, signal })).labels;
    return {
      picture: paintCells(spec, width, labels.subarray(slice * width * height, (slice + 1) * width * height)),
    };
  },

  async compareRivals(
    { spec, names }: { spec: ProblemSpec; names: readonly string[] },
    { signal, onProgress, onAccepted }: CallContext,
  ): Promise<Measurement[]> {
    const [request, extents] = [build(spec), extentsOf(spec)];
    const causes = await obstacles(request, extents !== undefined, names);
    const able = names.filter((name) => !causes[name]);
    if (able.length === 0)
      throw new Error('none of the chosen algorithms can take this problem; tick another');
    const byName = new Map<string, [Int32Array, Uint8Array]>();
    const onOutput = (name: string, labels: Int32Array, wrong: Uint8Array): void =>
      void byName.set(name, [labels, wrong]);
    const options = { signal, onProgress, onOutput, budget: COMPARISON_MILLISECONDS };
    const [algorithms, guests] = split(able);
    const rows = extents
      ? await measureShapes(sceneOf(request, extents)[0], able, options)
      : await measure(pool, request, algorithms, { ...options, guests });
    onAccepted(() => (outputs = { spec, size: request.size, byName }));
    return rows;
  },

  drawOutputs(slice: number): Record<string, Blob> {
    if (!outputs) return {};
    const {
      spec,
      size: [width, height],
      byName,
    } = outputs;
    const range = [slice * width * height, (slice + 1) * width * height];
    return Object.fromEntries(
      [...byName].map(([name, [labels, wrong]]) => [
        name,
        paintCells(spec, width, labels.subarray(...range), wrong.subarray(...range)),
      ]),
    );
  },

  runSweep(
    {
      spec,
      names,
      variable,
      values,
    }: { spec: ProblemSpec; names: readonly string[]; variable: 'count' | 'side'; values: number[] },
    context: CallContext<BenchRow[]>,
  ): Promise<void> {
    return runCases(
      'sweep',
      values.map((x) => ({ series: spec.metric, x, request: () => build({ ...spec, [variable]: x }) })),
      names,
      context,
    );
  },

  /** Jump flooding runs on the GPU too, beside its twin. */
  runExperiment(name: string, context: CallContext<BenchRow[]>): Promise<void> {
    const [suite] = suitesNamed([name]);
    const onGpu = suite.algorithms
      .filter((algorithm) => algorithm.includes('jfa') && suite.shows !== 'errors')
      .map((algorithm) => algorithm + ON_GPU);
    return runCases(name, suite.cases(), [...suite.algorithms, ...onGpu], context);
  },

  async film({
    spec,
    name,
    slice,
  }: {
    spec: ProblemSpec;
    name: string;
    slice: number;
  }): Promise<Walk | FloodFrame[]> {
    const [request, extents] = [build(spec), extentsOf(spec)];
    if (name.includes('jfa')) return filmFlood(sceneOf(request, extents)[0], name, slice);
    if (extents) throw new Error(`${name} takes only points; remove the spheres, segments and splines`);
    return filmWalk(request, name as TraversalName, slice);
  },
};
