/** The open mask's objects and distances. */
import { computed, effect, signal } from '@preact/signals';
import type { ScaleOptions } from '../../core/colour/scale.js';
import { stemOf } from '../../formats/output-names.js';
import type { OutputFormat, OutputKind } from '../../jobs/label/outputs.js';
import { Activity, follow } from '../activity.js';
import { call } from '../engine-client.js';
import type { MaskOptions, MaskSlice } from '../engine/compare/mask-calls.js';
import { saveFile } from '../files.js';
import { Settings } from '../settings.js';
import { mask, saving, settings, slice, tab } from './state.js';

export const maskSettings = new Settings('mask', {
  signed: false,
  scale: 'linear' as NonNullable<ScaleOptions['scale']>,
  format: 'tif' as OutputFormat,
});

/** As they were typed. They belong to one mask, and are cleared for the next. */
const BLANK = { invert: false, threshold: '', nodata: '', spacing: '', maxDistance: '', range: '' };
export const entries = signal(BLANK);

effect(() => void (mask.value && (entries.value = BLANK)));

const wordsOf = (text: string): string[] | undefined => text.match(/[^\s,;×]+/g) ?? undefined;
const numbersOf = (text: string): number[] | undefined => wordsOf(text)?.map(Number);
const numberOf = (text: string): number | undefined => (text.trim() === '' ? undefined : Number(text));

export const options = computed((): MaskOptions => {
  const { invert, threshold, nodata, spacing, maxDistance } = entries.value;
  return {
    metric: settings.value.metric,
    signed: maskSettings.value.signed,
    invert,
    threshold: numberOf(threshold),
    nodata: numbersOf(nodata),
    spacing: numbersOf(spacing),
    maxDistance: numberOf(maxDistance),
  };
});

const look = computed((): ScaleOptions => ({
  scale: maskSettings.value.scale,
  range: wordsOf(entries.value.range),
}));

export const measuring = new Activity();
export const painting = new Activity();
/** `at` tells one result from the next. */
export const measured = signal<{ notes: string[]; warnings: string[]; at: number } | undefined>(undefined);
export const shown = signal<MaskSlice | undefined>(undefined);

follow(
  measuring,
  () =>
    tab.value === 'mask'
      ? { options: options.value, typed: { ...entries.value, range: '' }, of: mask.value?.changed }
      : undefined,
  async (input, controls) => {
    measured.value = undefined;
    measured.value = { ...(await call('measureMask', input.options, controls)), at: performance.now() };
  },
);

follow(
  painting,
  () => measured.value && { slice: slice.value, look: look.value, at: measured.value.at },
  async (input, controls) => void (shown.value = await call('drawMask', input, controls)),
);

// Pictures of another mask, or of options that have failed, would mislead.
effect(() => void (mask.value && (shown.value = undefined)));
effect(() => void (measuring.error.value && (shown.value = undefined)));

/** A picture holds one slice. */
export const format = computed(() =>
  maskSettings.value.format === 'png' && (mask.value?.size[2] ?? 1) > 1 ? 'tif' : maskSettings.value.format,
);

export function saveMask(kind: OutputKind): void {
  const stem = stemOf((mask.value?.name ?? '').replace(/\.gz$/i, ''));
  const name = `${stem}-${kind === 'labels' ? 'objects' : kind}.${format.value}`;
  const input = { kind, name, options: options.value, look: look.value };
  void saving.run(async (controls) => saveFile(name, await call('saveMask', input, controls)));
}
