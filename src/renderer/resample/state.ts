import { computed, effect, signal, untracked } from '@preact/signals';
import { defaultsOf } from '../../core/declarations.js';
import type { MethodName, YAxis } from '../../core/resample/options.js';
import type { Look } from '../../core/resample/paint.js';
import { stemOf } from '../../formats/output-names.js';
import { RESAMPLE_JOB_OPTIONS } from '../../jobs/resample/options.js';
import { Activity, follow } from '../activity.js';
import { Camera } from '../components/camera.js';
import type { DuoLayout } from '../components/duo-view.js';
import { call } from '../engine-client.js';
import { saveFile, saveFiles } from '../files.js';
import { LivePicture } from '../components/live.js';
import { Settings } from '../settings.js';
import type { Loaded, Resampled } from '../engine/resample/calls.js';
import type { Framing } from '../engine/resample/slices.js';
import { loaded, source, TRACED_SIZE, tracing } from './source.js';

export const REFERENCE = 'reference';
export type SideMethod = MethodName | typeof REFERENCE;

const { method, metric, exposure } = defaultsOf(RESAMPLE_JOB_OPTIONS);

export const settings = new Settings('resample', {
  left: method as SideMethod,
  right: 'natural' as MethodName,
  metric,
  rescale: false,
  exposure,
  layout: 'split' as DuoLayout,
  dots: false,
  edges: false,
  format: 'png',
});

const TRACED_BOUNDS = TRACED_SIZE.flatMap((side) => [0, side]);

/** The grid belongs to the samples, and is set afresh when their coordinates change. A `maxDistance` of 0 is none. */
export const grid = signal({
  size: TRACED_SIZE,
  bounds: TRACED_BOUNDS,
  yAxis: 'down' as YAxis,
  maxDistance: 0,
});
export const slice = signal(0);
export const camera = new Camera(false);
export const saving = new Activity();

export const changeGrid = (changes: Partial<typeof grid.value>): void =>
  void (grid.value = { ...grid.value, ...changes });

/** Square cells, unless the axes are so unlike that they must be in different units. */
function suitedSize({ extent, dimensions }: Loaded): number[] {
  const lengths = Array.from({ length: dimensions }, (_, axis) => extent[2 * axis + 1] - extent[2 * axis]);
  const longest = Math.max(...lengths);
  return lengths.map((length) =>
    Math.round((dimensions === 2 ? 720 : 96) * (length < longest / 10 ? 0.67 : length / longest)),
  );
}

/** The samples, once the grid suits them. */
const ready = signal<Loaded | undefined>(undefined);
/** The first grid already suits a traced scene, so what is typed while that is traced is not set back. */
let framedFor = TRACED_BOUNDS.join();

effect(() => {
  const samples = loaded.value;
  untracked(() => {
    ready.value = undefined;
    if (samples && framedFor !== (framedFor = samples.extent.join())) {
      grid.value = {
        size: suitedSize(samples),
        bounds: samples.extent,
        yAxis: samples.yAxis,
        maxDistance: 0,
      };
      slice.value = Math.floor((grid.value.size[2] ?? 0) / 2);
    }
    ready.value = samples;
  });
});

effect(() => camera.show({ width: grid.value.size[0], height: grid.value.size[1] }));

export const framing = computed((): Framing => ({
  ...grid.value,
  rescale: settings.value.rescale,
  metric: settings.value.metric,
}));

/** The reference is the whole scene, so it can stand only beside a grid that is. */
export const hasReference = computed(() => {
  const { size, bounds, yAxis } = grid.value;
  return (
    source.value === 'traced' &&
    yAxis === 'down' &&
    bounds.join() === TRACED_BOUNDS.join() &&
    size[0] * TRACED_SIZE[1] === size[1] * TRACED_SIZE[0]
  );
});

/** What a side shows: what was chosen, or the nearest thing to it that these samples allow. */
export function methodOf(side: number): SideMethod {
  const chosen = side === 0 ? settings.value.left : settings.value.right;
  if (loaded.value?.hasValues === false) return 'density';
  return chosen === REFERENCE && !hasReference.value ? 'nearest' : chosen;
}

/** Both sides share the samples' own scale, so that they can be compared. Density has another unit. */
export function lookOf(side: number): Look {
  const range = methodOf(side) === 'density' ? sides[side].result.value?.range : loaded.value?.range;
  return range ? { range } : { exposure: settings.value.exposure };
}

function createSide(side: number): { result: typeof result; activity: Activity; live: typeof live } {
  const result = signal<Resampled | undefined>(undefined);
  const activity = new Activity();
  const live = new LivePicture(({ at, look }: { at: number; look: Look }, preview, controls) =>
    preview && methodOf(side) === 'density'
      ? Promise.resolve(undefined)
      : call('drawSide', { side, slice: at, look, preview: preview ? framing.value : undefined }, controls),
  );
  follow(
    activity,
    () => {
      const method = methodOf(side);
      if (!ready.value) return undefined;
      if (method === REFERENCE) return { view: { scene: tracing.value.scene, size: grid.value.size } };
      return {
        request: { ...framing.value, method, maxDistance: grid.value.maxDistance || undefined },
        samples: ready.value.id,
      };
    },
    async ({ view, request }, controls) => {
      result.value = undefined;
      result.value = request
        ? await call('resampleSide', { side, request }, controls)
        : await call('traceSide', { side, view }, controls);
    },
  );
  effect(() => void (ready.value ?? (result.value = live.shown.value = undefined)));
  return { result, activity, live };
}

export const sides = [0, 1].map(createSide);

export const shownSlice = computed(() => Math.min(slice.value, (grid.value.size[2] ?? 1) - 1));

sides.forEach(({ result, live }, side) => {
  let lastSlice = 0;
  effect(() => {
    const input = result.value && { at: shownSlice.value, look: lookOf(side) };
    untracked(() =>
      input ? live.show(input, lastSlice !== input.at && live.shown.value !== undefined) : live.stop(),
    );
    lastSlice = shownSlice.value;
  });
});

export const overlay = { picture: signal<Blob | undefined>(undefined), activity: new Activity() };

follow(
  overlay.activity,
  () => {
    const { dots, edges } = settings.value;
    return ready.value && (dots || edges)
      ? { framing: framing.value, slice: shownSlice.value, dots, edges, samples: ready.value.id }
      : undefined;
  },
  async (input, controls) => void (overlay.picture.value = await call('drawSamples', input, controls)),
);
effect(() => void (ready.value ?? (overlay.picture.value = undefined)));

/** The right side's PSNR against the reference on the left. */
export const closeness = signal<number | undefined>(undefined);

export const measuring = new Activity();

const comparedResults = computed(() => {
  const [left, right] = sides.map(({ result }) => result.value);
  return left && right && !right.range && methodOf(0) === REFERENCE ? `${left.id} ${right.id}` : undefined;
});

effect(() => void (comparedResults.value ?? (closeness.value = undefined)));
follow(
  measuring,
  () => comparedResults.value,
  async (_, controls) => void (closeness.value = await call('compareSides', undefined, controls)),
);

export const sourceName = (): string =>
  typeof source.value === 'object' ? source.value.file.name : tracing.value.scene;

/** Saves the right side in the chosen format: an extension, or `png16`; or the traced samples for `samples`. */
export function exportResult(): void {
  const { format } = settings.value;
  const stem = stemOf(sourceName().replace(/\.gz$/, ''));
  if (!sides[1].result.value) return;
  void saving.run(async (controls) => {
    if (format === 'samples' && source.value === 'traced')
      return saveFile(`${stem}-samples.csv`, await call('exportTraced', '.csv', controls));
    const name = `${stem}-${methodOf(1)}.${format === 'samples' ? 'png' : format.replace('16', '')}`;
    return saveFiles(
      await call(
        'exportField',
        { side: 1, name, depth: format === 'png16' ? 16 : 8, ...lookOf(1) },
        controls,
      ),
    );
  });
}
