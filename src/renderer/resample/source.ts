/** Where the samples come from: a table, or the ray tracer. */
import { batch, signal } from '@preact/signals';
import type { SceneName } from '../../core/trace/scenes.js';
import type { SamplerName } from '../../core/trace/trace.js';
import type { DecimalMark } from '../../formats/table/numbers.js';
import type { PickedColumns } from '../../formats/table/samples.js';
import { Activity, follow } from '../activity.js';
import { call } from '../engine-client.js';
import type { Shown } from '../engine/gpu/preview.js';
import { Settings } from '../settings.js';
import type { Inspected, Loaded } from '../engine/resample/calls.js';

export interface OpenTable extends Inspected {
  file: File;
  picked: PickedColumns;
  where: string;
  decimal: DecimalMark | 'auto';
}

export const TRACED_SIZE = [720, 480];

/** Undefined until the workspace is first shown. */
export const source = signal<OpenTable | 'traced' | undefined>(undefined);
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

export function openTable(file: File): void {
  void opening.run(async (controls) => {
    const inspected = await call('inspectTable', file, controls);
    source.value = { ...inspected, file, picked: inspected.guess, where: '', decimal: 'auto' };
  });
}

export function changeTable(changes: Partial<OpenTable>): void {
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
      'file' in wanted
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
