/** The grid that the samples are put on. It belongs to them, and is set afresh when their coordinates change. */
import { effect, signal, untracked } from '@preact/signals';
import type { ResampleOptions, YAxis } from '../../core/resample/options.js';
import { Activity } from '../activity.js';
import { Camera } from '../components/camera.js';
import { call } from '../engine-client.js';
import type { Loaded } from '../engine/resample/sources.js';
import { loaded, TRACED_SIZE } from './source.js';

export const TRACED_BOUNDS = TRACED_SIZE.flatMap((side) => [0, side]);

/** A `maxDistance` of 0 is none, and so is an empty `crs` or `range`. */
const UNSET = { maxDistance: 0, crs: '', range: '' };

export const grid = signal({
  size: TRACED_SIZE as readonly number[],
  bounds: TRACED_BOUNDS as readonly number[],
  yAxis: 'down' as YAxis,
  ...UNSET,
});
export const slice = signal(0);
export const camera = new Camera(false);
export const reframing = new Activity();
/** The samples, once the grid suits them. */
export const ready = signal<Loaded | undefined>(undefined);

export const changeGrid = (changes: Partial<typeof grid.value>): void =>
  void (grid.value = { ...grid.value, ...changes });

/** Enough cells for a sharp picture: square, unless the axes are so unlike that they must be in different units. */
function sizeToShow({ extent, dimensions }: Loaded): number[] {
  const lengths = Array.from({ length: dimensions }, (_, axis) => extent[2 * axis + 1] - extent[2 * axis]);
  const longest = Math.max(...lengths);
  return lengths.map((length) =>
    Math.round((dimensions === 2 ? 720 : 96) * (length < longest / 10 ? 0.67 : length / longest)),
  );
}

/** The first grid already suits a traced scene, so what is typed while that is traced is not set back. */
let framedFor = TRACED_BOUNDS.join();
/** The bounds as they were last set for the user, and not by them. */
let ownBounds = framedFor;

effect(() => {
  const samples = loaded.value;
  untracked(() => {
    ready.value = undefined;
    if (
      samples &&
      (framedFor !== (framedFor = [...samples.extent, ...(samples.size ?? [])].join()) || samples.size)
    ) {
      reframing.reset();
      const kept = samples.size && samples.extent.join() === ownBounds ? grid.value : UNSET;
      grid.value = {
        ...kept,
        size: samples.size ?? sizeToShow(samples),
        bounds: samples.extent,
        yAxis: samples.yAxis,
      };
      ownBounds = samples.extent.join();
      slice.value = Math.floor((grid.value.size[2] ?? 0) / 2);
    }
    ready.value = samples;
  });
});

effect(() => camera.show({ width: grid.value.size[0], height: grid.value.size[1] }));

/** Takes the grid that the command would, for a cell size or for none. Bounds that were typed stay. */
export function frameAs(options: Pick<ResampleOptions, 'cell' | 'method' | 'rescale'>): void {
  void reframing.run(async (controls) => {
    const bounds = grid.value.bounds.join() === ownBounds ? undefined : grid.value.bounds;
    const frame = await call(
      'frameSamples',
      { ...options, bounds, longitude: loaded.value?.longitude },
      controls,
    );
    if (!bounds) ownBounds = frame.bounds.join();
    changeGrid(frame);
  });
}
