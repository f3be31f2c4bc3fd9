/** Where the samples come from: a table, a grid with holes, or the ray tracer. */
import { batch, signal } from '@preact/signals';
import type { SceneName } from '../../core/trace/scenes.js';
import type { SamplerName } from '../../core/trace/trace.js';
import type { DecimalMark } from '../../formats/table/numbers.js';
import type { PickedColumns } from '../../formats/table/samples.js';
import { Activity, follow } from '../activity.js';
import { call } from '../engine-client.js';
import type { Shown } from '../engine/gpu/preview.js';
import { Settings } from '../settings.js';
import type { Inspected, Loaded } from '../engine/resample/sources.js';

export interface OpenTable extends Inspected {
  file: File;
  picked: PickedColumns;
  where: string[];
  nodata: string;
  /** Undefined leaves it to the column's name. */
  longitude: boolean | undefined;
  decimal: DecimalMark | 'auto';
}

export interface OpenGrid {
  file: File;
  nodata: string;
  channels: string;
}

export const TRACED_SIZE = [720, 480];

/** Undefined until the workspace is first shown. */
export const source = signal<OpenTable | OpenGrid | 'traced' | undefined>(undefined);
export const tracing = new Settings('trace', {
  scene: 'spheres' as SceneName,
  sampler: 'adaptive' as SamplerName,
  samples: 86_400,
});
export const loaded = signal<Loaded | undefined>(undefined);
/** The picture so far, while a scene is being traced. */
export const arriving = signal<(Shown & { count: number }) | undefined>(undefined);
export const opening = new Activity();
export const loading = new Activity();

export function openGrid(file: File): void {
  opening.reset();
  source.value = { file, nodata: '', channels: '' };
}

/** As a table, unless it is plainly a grid. */
export function openFile(file: File, onGrid: (file: File) => void): void {
  void opening.run(async (controls) => {
    const table = await call('inspectTable', file, controls);
    if (!table) return onGrid(file);
    source.value = {
      ...table,
      file,
      picked: table.guess,
      where: [],
      nodata: '',
      longitude: undefined,
      decimal: 'auto',
    };
  });
}

export function changeSource(changes: Partial<OpenTable & OpenGrid>): void {
  if (typeof source.value === 'object') source.value = { ...source.value, ...changes };
}

export function trace(scene: SceneName): void {
  opening.reset();
  batch(() => {
    tracing.change({ scene });
    source.value = 'traced';
  });
}

follow(
  loading,
  () =>
    typeof source.value === 'object'
      ? { ...source.value, name: source.value.file.name, changed: source.value.file.lastModified }
      : source.value && tracing.value,
  async (wanted, controls) => {
    loaded.value = arriving.value = undefined;
    loaded.value =
      'channels' in wanted
        ? await call('loadGrid', wanted, controls)
        : 'file' in wanted
          ? await call(
              'loadTable',
              { ...wanted, decimal: wanted.decimal === 'auto' ? undefined : wanted.decimal },
              controls,
            )
          : await call(
              'traceScene',
              { ...wanted, size: TRACED_SIZE },
              { ...controls, onPartial: (shown) => (arriving.value = shown) },
            );
  },
);
