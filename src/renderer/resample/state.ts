import { computed, effect, signal, untracked, type Signal } from '@preact/signals';
import type { ColourMapName } from '../../core/colour/maps.js';
import { defaultsOf } from '../../core/declarations.js';
import type { MethodName } from '../../core/resample/options.js';
import type { Look } from '../../core/resample/paint.js';
import { stemOf } from '../../formats/output-names.js';
import { RESAMPLE_JOB_OPTIONS, type GridOptions } from '../../jobs/resample/options.js';
import { Activity, follow } from '../activity.js';
import type { DuoLayout } from '../components/duo-view.js';
import { LivePicture } from '../components/live.js';
import { call } from '../engine-client.js';
import type { Resampled } from '../engine/resample/calls.js';
import type { Framing } from '../engine/resample/slices.js';
import { saveFile, saveFiles } from '../files.js';
import { Settings } from '../settings.js';
import { grid, ready, slice, TRACED_BOUNDS } from './grid.js';
import { loaded, source, TRACED_SIZE, tracing } from './source.js';

/** A traced scene's densely sampled picture, or a grid before it is filled. */
export const REFERENCE = 'reference';
export type SideMethod = MethodName | typeof REFERENCE;

const { method, metric, exposure, neighbors, power, scale, compression } = defaultsOf(RESAMPLE_JOB_OPTIONS);

export const settings = new Settings('resample', {
  left: method as SideMethod,
  right: 'natural' as MethodName,
  ...{ metric, exposure, neighbors, power, scale, compression },
  rescale: false,
  hull: false,
  colormap: 'auto' as ColourMapName | 'auto',
  layout: 'split' as DuoLayout,
  dots: false,
  edges: false,
  errors: false,
  format: 'png',
});

export const saving = new Activity();
export const savingWarnings = signal<readonly string[]>([]);
export const isFilling = computed(() => loaded.value?.size !== undefined);

const framing = computed((): Framing => {
  const { size, bounds, yAxis } = grid.value;
  const { rescale, metric } = settings.value;
  return { size, bounds, yAxis, rescale, metric, longitude: loaded.value?.longitude };
});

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

export function isPossible(method: SideMethod): boolean {
  if (loaded.value?.channels === 0) return method === 'density';
  if (method === REFERENCE) return hasReference.value || isFilling.value;
  return method === 'density' ? !isFilling.value : method !== 'linear' || grid.value.size.length === 2;
}

/** What a side shows: what was chosen, or the nearest thing to it that these samples allow. */
export function methodOf(side: number): SideMethod {
  const chosen = side === 0 ? settings.value.left : settings.value.right;
  return ([chosen, 'nearest'] as const).find(isPossible) ?? 'density';
}

/** It takes each cell's nearest few samples. */
export const takesNeighbours = (method: SideMethod): boolean =>
  method === 'idw' || (isFilling.value && /^(mean|median|min|max)$/.test(method));

function requestOf(method: MethodName): GridOptions {
  const { rescale, metric, hull, neighbors, power } = settings.value;
  return {
    ...(isFilling.value ? { rescale, metric } : framing.value),
    ...(takesNeighbours(method) && { neighbors, power }),
    ...{ method, hull, maxDistance: grid.value.maxDistance || undefined },
  };
}

function askedLook(): Look {
  const { colormap, scale } = settings.value;
  const { range } = grid.value;
  return {
    colormap: colormap === 'auto' ? undefined : colormap,
    scale,
    range: range ? range.split(/\s*[,;]\s*|\s+/) : undefined,
  };
}

const viewOf = (): { scene: typeof tracing.value.scene; size: readonly number[] } => ({
  scene: tracing.value.scene,
  size: grid.value.size,
});

interface Side {
  readonly result: Signal<Resampled | undefined>;
  readonly activity: Activity;
  /** Its own colour scale, and the result that this is of. */
  readonly scaled: Signal<{ id: number; look: Look } | undefined>;
  readonly scaling: Activity;
  readonly live: LivePicture<{ slice: number; look: Look; asErrors: boolean }>;
}

function createSide(side: number): Side {
  const [result, scaled] = [
    signal<Resampled | undefined>(undefined),
    signal<Side['scaled']['value']>(undefined),
  ];
  const [activity, scaling] = [new Activity(), new Activity()];
  const live: Side['live'] = new LivePicture((input, preview, controls) =>
    preview && (isFilling.value || methodOf(side) === 'density')
      ? Promise.resolve(undefined)
      : call('drawSide', { ...input, side, preview: preview ? framing.value : undefined }, controls),
  );
  follow(
    activity,
    () => {
      const method = methodOf(side);
      if (!ready.value) return undefined;
      if (method !== REFERENCE) return { request: requestOf(method), samples: ready.value.id };
      return isFilling.value ? { samples: ready.value.id } : { view: viewOf() };
    },
    async ({ view, request }, controls) => {
      result.value = undefined;
      result.value = await (request
        ? call('resampleSide', { side, request }, controls)
        : view
          ? call('traceSide', { side, view }, controls)
          : call('unfilledSide', side, controls));
    },
  );
  follow(
    scaling,
    () =>
      result.value && result.value.channels < 3 ? { id: result.value.id, look: askedLook() } : undefined,
    async ({ id, look }, controls) =>
      void (scaled.value = { id, look: await call('settleSide', { side, look }, controls) }),
  );
  effect(() => void (ready.value ?? (result.value = live.shown.value = undefined)));
  return { result, activity, scaled, scaling, live };
}

export const sides = [0, 1].map(createSide);

/** The left side takes the right's scale, so that they can be compared. Density has another unit. */
export function lookOf(side: number): Look | undefined {
  const { result, scaled } = sides[side];
  if (!result.value) return undefined;
  if (result.value.channels >= 3) return { exposure: settings.value.exposure };
  const shared =
    side === 0 && (methodOf(0) === 'density') === (methodOf(1) === 'density') ? lookOf(1) : undefined;
  return shared ?? (scaled.value?.id === result.value.id ? scaled.value.look : undefined);
}

export const measuring = new Activity();
const measured = signal<{ of: string; scores: (number | undefined)[] } | undefined>(undefined);
const resultIds = computed(() => sides.map(({ result }) => result.value?.id).join());

export const isMeasurable = (side: number): boolean =>
  hasReference.value && sides[side].result.value?.channels === 3 && methodOf(side) !== REFERENCE;

/** A side's PSNR against the reference, once that is known. */
export const closenessOf = (side: number): number | undefined =>
  isMeasurable(side) && measured.value?.of === resultIds.value ? measured.value.scores[side] : undefined;

export const showsErrors = (side: number): boolean =>
  settings.value.errors && closenessOf(side) !== undefined;

// The reference takes far longer than the sides, so it waits for them and gives way to them.
follow(
  measuring,
  () =>
    [0, 1].some(isMeasurable) && sides.every(({ activity }) => activity.progress.value === undefined)
      ? { of: resultIds.value, view: viewOf(), measured: [0, 1].map(isMeasurable) }
      : undefined,
  async (input, controls) =>
    void (measured.value = { of: input.of, scores: await call('measureSides', input, controls) }),
);

export const shownSlice = computed(() => Math.min(slice.value, (grid.value.size[2] ?? 1) - 1));

sides.forEach(({ live }, side) => {
  let [lastSlice, lastKey] = [0, ''];
  effect(() => {
    const look = lookOf(side);
    const input = look && { slice: shownSlice.value, look, asErrors: showsErrors(side) };
    if (lastKey === (lastKey = JSON.stringify([input, sides[side].result.value?.id]))) return;
    untracked(() =>
      input ? live.show(input, lastSlice !== input.slice && live.shown.value !== undefined) : live.stop(),
    );
    lastSlice = shownSlice.value;
  });
});

export const overlay = { picture: signal<Blob | undefined>(undefined), activity: new Activity() };

follow(
  overlay.activity,
  () => {
    const { dots, edges } = settings.value;
    return ready.value && !isFilling.value && (dots || edges)
      ? { framing: framing.value, slice: shownSlice.value, dots, edges, samples: ready.value.id }
      : undefined;
  },
  async (input, controls) => void (overlay.picture.value = await call('drawSamples', input, controls)),
);
effect(() => {
  if (!ready.value) [overlay.picture.value, savingWarnings.value] = [undefined, []];
});

export const sourceName = (): string =>
  typeof source.value === 'object' ? source.value.file.name : tracing.value.scene;

/** Saves the right side in the chosen format: an extension, perhaps with 16 after it; or the traced `samples`. */
export function exportResult(): void {
  const { format, exposure, compression } = settings.value;
  const stem = stemOf(sourceName().replace(/\.gz$/, ''));
  if (!sides[1].result.value) return;
  void saving.run(async (controls) => {
    if (format === 'samples' && source.value === 'traced')
      return saveFile(`${stem}-samples.csv`, await call('exportTraced', '.csv', controls));
    const name = `${stem}-${methodOf(1)}.${format === 'samples' ? 'png' : format.replace('16', '')}`;
    const options = {
      ...askedLook(),
      exposure,
      compression,
      crs: (format === 'tiff' && grid.value.crs) || undefined,
    };
    const depth = format.endsWith('16') ? 16 : undefined;
    const { files, warnings } = await call('exportField', { side: 1, name, depth, ...options }, controls);
    savingWarnings.value = warnings;
    return saveFiles(files);
  });
}
