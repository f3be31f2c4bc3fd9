import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Measurement } from '../../core/bench/measure.js';
import type { BenchRow } from '../../core/bench/run-suite.js';
import type { Suite } from '../../core/bench/suites.js';
import { ALGORITHMS } from '../../core/label/table.js';
import { seededRandom } from '../../core/random.js';
import { Activity, follow, steady, type Controls } from '../activity.js';
import { Camera } from '../components/camera.js';
import { call } from '../engine-client.js';
import type { OpenedMask } from '../engine/compare/mask-calls.js';
import type { Renderer } from '../engine/gpu/flooder.js';
import { LivePicture } from '../components/live.js';
import { side as reduceSide } from '../reduce/state.js';
import { loaded } from '../resample/source.js';
import { Settings } from '../settings.js';
import type { HandSite, ProblemKind, ProblemSpec } from '../shared/problems.js';
import { ON_GPU } from '../shared/rival-names.js';

export const settings = new Settings('compare', {
  kind: 'hand' as ProblemKind,
  volume: false,
  side: 512,
  cubeSide: 64,
  count: 200,
  metric: 'l2',
  chosen: ['hilbert', 'raster', 'box-prune', `jfa${ON_GPU}`],
  /** Combinations of jump flooding that the user has added to the list. */
  variants: [] as string[],
});

export type Tab = 'mask' | 'problem' | 'outputs' | 'curves' | 'play';

export const tab = signal<Tab>('problem');
export const showsMask = computed(() => tab.value === 'mask');
export const started = signal(false);
export const camera = new Camera(false);
export const renderer = signal<Renderer | undefined>(undefined);
export const opening = new Activity();
export const saving = new Activity();
export const running = new Activity();

function scatteredSites(): HandSite[] {
  const random = seededRandom(12);
  return Array.from({ length: 25 }, (_, at) => {
    const start: [number, number] = [
      ((at % 5) + 0.1 + 0.8 * random()) / 5,
      (Math.floor(at / 5) + 0.1 + 0.8 * random()) / 5,
    ];
    return { start, end: start, radius: 0 };
  });
}

export const hand = signal<readonly HandSite[]>(scatteredSites());
export const mask = signal<(OpenedMask & { name: string; file: File; changed: number }) | undefined>(
  undefined,
);
/** A site or the slice is being moved, so that a preview is wanted first. */
export const moving = { now: false };

/**
 * `source` changes when what the engine holds does. Results are dropped when this changes, so it must not when, say,
 * another workspace finishes loading samples that the problem does not use.
 */
export const spec = steady((): ProblemSpec & { size: number[]; source: unknown } => {
  const { volume, side: squareSide, cubeSide, count, metric } = settings.value;
  const palette = settings.value.kind === 'palette' ? reduceSide.value.result?.palette : undefined;
  const missing = { mask: !mask.value, samples: !loaded.value, palette: !palette } as Partial<
    Record<ProblemKind, boolean>
  >;
  const kind = missing[settings.value.kind] ? 'hand' : settings.value.kind;
  const fixed: Partial<Record<ProblemKind, number>> = {
    hand: 2,
    palette: 3,
    samples: loaded.value?.dimensions,
    mask: mask.value?.size.length,
  };
  const dimensions = fixed[kind] ?? (volume ? 3 : 2);
  const side = dimensions === 3 ? cubeSide : squareSide;
  const size = kind === 'mask' && mask.value ? mask.value.size : new Array<number>(dimensions).fill(side);
  const source = kind === 'mask' ? mask.value : kind === 'samples' ? loaded.value?.id : undefined;
  return {
    kind,
    dimensions,
    side,
    count,
    metric,
    hand: hand.value,
    palette: [...(palette ?? [])],
    size,
    source,
  };
});

export const chosenSlice = signal<number | undefined>(undefined);
export const slice = computed(() => {
  const depth = spec.value.size[2] ?? 1;
  return Math.min(depth - 1, chosenSlice.value ?? Math.floor(depth / 2));
});

export const problem = new LivePicture((input: { spec: ProblemSpec; slice: number }, preview, controls) =>
  call('drawProblem', { ...input, preview }, controls),
);

effect(() => {
  if (!started.value) return;
  const input = { spec: spec.value, slice: slice.value };
  const isHidden = showsMask.value;
  untracked(() => {
    camera.show({ width: input.spec.size[0], height: input.spec.size[1] });
    if (isHidden) problem.stop();
    else problem.show(input, moving.now);
    moving.now = false;
  });
});

export const floodNames = computed(() => [
  ...new Set([
    ...ALGORITHMS.filter(({ exact }) => !exact).map(({ name }) => name),
    ...settings.value.variants,
  ]),
]);
export const exactNames = ['auto', ...ALGORITHMS.filter(({ exact }) => exact).map(({ name }) => name)];
const allNames = computed(() => [
  ...exactNames,
  ...floodNames.value.flatMap((name) => [name, name + ON_GPU]),
]);
const chosenNames = (): string[] => allNames.value.filter((name) => settings.value.chosen.includes(name));

export const obstacles = signal<Record<string, string | undefined>>({});
export const checking = new Activity();

follow(
  checking,
  () =>
    started.value && !showsMask.value
      ? { spec: spec.value, names: allNames.value, idle: running.progress.value === undefined }
      : undefined,
  async (input, controls) => {
    // Not for every step of a drag.
    await new Promise((resolve) => setTimeout(resolve, 120));
    obstacles.value = await call('findObstacles', input, controls);
    renderer.value = await call('describeGpu', undefined, controls);
  },
);

/** The last comparison, for as long as the problem stays the same. */
export const comparison = signal<{ rows: Measurement[]; spec: ProblemSpec; at: number } | undefined>(
  undefined,
);
export const outputs = signal<Record<string, Blob>>({});
export const drawing = new Activity();

effect(() => void (spec.value && (comparison.value = undefined)));

follow(
  drawing,
  () => comparison.value && { slice: slice.value, at: comparison.value.at },
  async (input, controls) => void (outputs.value = await call('drawOutputs', input.slice, controls)),
);

export function compare(): void {
  tab.value = 'outputs';
  void running.run(async (controls) => {
    const asked = spec.value;
    comparison.value = undefined;
    outputs.value = {};
    const rows = await call('compareRivals', { spec: asked, names: chosenNames() }, controls);
    if (asked === spec.value) comparison.value = { rows, spec: asked, at: performance.now() };
  });
}

export type Study = Pick<Suite, 'name' | 'title' | 'variable' | 'shows'> &
  Partial<Pick<Suite, 'finding' | 'publishedUnit'>>;

export const study = signal<(Study & { rows: readonly BenchRow[] }) | undefined>(undefined);

function runStudy(
  about: Study,
  start: (context: Controls & { onPartial: (rows: BenchRow[]) => void }) => Promise<void>,
): void {
  tab.value = 'curves';
  void running.run((controls) => {
    study.value = { ...about, rows: [] };
    return start({
      ...controls,
      onPartial: (rows) => (study.value = { ...about, rows: [...(study.value?.rows ?? []), ...rows] }),
    });
  });
}

export function runExperiment(suite: Suite): void {
  runStudy(suite, (context) => call('runExperiment', suite.name, context));
}

/** Six values, each twice the one before, up to the present one. */
export function sweep(variable: 'count' | 'side'): void {
  const values = [
    ...new Set(
      [32, 16, 8, 4, 2, 1].map((part) =>
        Math.max(variable === 'side' ? 4 : 1, Math.round(spec.value[variable] / part)),
      ),
    ),
  ];
  const name = variable === 'count' ? 'sites' : 'grid side';
  runStudy({ name: 'sweep', title: `Time against ${name}`, variable: name, shows: 'time' }, (context) =>
    call('runSweep', { spec: spec.value, names: chosenNames(), variable, values }, context),
  );
}

/** `array` picks one of an .npz file's arrays. */
export function openMask(file: File, array?: string): void {
  started.value = true;
  void opening.run(async (controls) => {
    const opened = await call('openMask', { file, array }, controls);
    batch(() => {
      mask.value = { ...opened, name: file.name, file, changed: performance.now() };
      chosenSlice.value = undefined;
      settings.change({ kind: 'mask' });
      tab.value = 'mask';
    });
  });
}
