import { effect, signal } from '@preact/signals';
import { REDUCE_DEFAULTS, type ReduceOptions } from '../../core/reduce/options.js';
import { Activity } from '../activity.js';
import { Camera } from '../components/camera.js';
import { call } from '../engine/client.js';
import { saveFile, stemOf } from '../files.js';
import type { Picture, Reduction } from './calls.js';

export const picture = signal<Picture | undefined>(undefined);
export const settings = signal<Required<Pick<ReduceOptions, keyof typeof REDUCE_DEFAULTS>>>(REDUCE_DEFAULTS);
export const reduction = signal<Reduction | undefined>(undefined);
export const camera = new Camera();
export const handlingFile = new Activity();
export const reducing = new Activity();

export function openFile(file: File | undefined): void {
  if (!file) return;
  void handlingFile.run(async (controls) => {
    const opened = await call('openPicture', file, controls).catch((error: Error) => {
      throw new Error(`${file.name}: ${error.message}`);
    });
    reduction.value = undefined;
    picture.value = opened;
    camera.show(opened);
  });
}

export function save(): void {
  const name = `${stemOf(picture.value?.name ?? '')}-reduced.png`;
  const file = reduction.value?.file;
  if (file) void handlingFile.run(() => saveFile(name, file));
}

effect(() => {
  const options = settings.value;
  if (picture.value)
    void reducing.run(
      async (controls) => void (reduction.value = await call('reducePicture', options, controls)),
    );
});
