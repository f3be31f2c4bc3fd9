import { batch, computed, signal } from '@preact/signals';
import type { SceneName } from '../../core/trace/scenes.js';
import { stemOf } from '../../formats/output-names.js';
import { extensionOf } from '../../jobs/reduce/output-formats.js';
import { Activity, type Controls } from '../activity.js';
import { Camera } from '../components/camera.js';
import { Clock } from '../components/clock.js';
import type { DuoLayout } from '../components/duo-view.js';
import { call } from '../engine-client.js';
import { saveFile } from '../files.js';
import { Settings } from '../settings.js';
import type { Opened } from '../engine/reduce/calls.js';
import type { Recipe } from './recipe.js';
import { Side } from './side.js';

export const picture = signal<Opened | undefined>(undefined);
/** The file that it came from. Names do not tell the files of a batch apart. */
export const pictureFile = signal<File | undefined>(undefined);
export const showsHeat = signal(false);
export const sides = ['left', 'right'].map((name, index) => new Side(index, name, picture, showsHeat));
export const camera = new Camera();
/** An animation goes round for as long as it is being judged, however often its file would play. */
export const clock = new Clock(true);
export const view = new Settings('reduce-view', { layout: 'split' as DuoLayout, backdrop: 'chequer' });
/** The next click on the picture keeps the colour under it. */
export const picking = signal(false);
export const opening = new Activity();
export const saving = new Activity();

/** The side that the controls act on. */
export const editing = signal(1);
export const side = computed(() => sides[editing.value]);

/** Browsers take a delay of 10 ms or less for a mistake, and many files count on that. */
const asBrowsersPlay = (delay: number): number => (delay <= 10 ? 100 : delay);

async function load(file: File, controls: Controls): Promise<void> {
  const opened = await call('openPicture', file, controls);
  batch(() => {
    for (const one of sides) one.clear();
    picture.value = opened;
    pictureFile.value = file;
    camera.show(opened);
    clock.load(opened.delays.map(asBrowsersPlay));
  });
}

export function openPicture(file: File): void {
  void opening.run((controls) => load(file, controls));
}

export function openSample(scene: SceneName): void {
  void opening.run(async (controls) => load(await call('tracePicture', scene, controls), controls));
}

export const outputStem = (): string => stemOf(picture.value?.name ?? '');

export function savePicture(): void {
  const { result, isCurrent } = side.value;
  if (result && isCurrent)
    void saving.run(() => saveFile(`${outputStem()}-reduced.${extensionOf(result.format)}`, result.file));
}

type Snapshot = readonly Recipe[];

/** Changes to the same setting within this time are one step of undo, as when a slider is dragged. */
const ONE_STEP_MILLISECONDS = 700;

export const past = signal<readonly Snapshot[]>([]);
export const future = signal<readonly Snapshot[]>([]);
let lastChange = { keys: '', at: 0 };

const snapshot = (): Snapshot => sides.map(({ recipe }) => recipe.value);

/** `continues` marks a change that may be one of a run. */
export function change(changes: Partial<Recipe>, continues: boolean = false): void {
  const keys = continues ? `${editing.value} ${Object.keys(changes).join()}` : '';
  if (keys === '' || keys !== lastChange.keys || performance.now() - lastChange.at > ONE_STEP_MILLISECONDS)
    past.value = [...past.value, snapshot()];
  lastChange = { keys, at: performance.now() };
  future.value = [];
  side.value.recipe.change(changes);
}

function travel(from: typeof past, to: typeof past): void {
  const target = from.value.at(-1);
  if (!target) return;
  lastChange = { keys: '', at: 0 };
  batch(() => {
    to.value = [...to.value, snapshot()];
    from.value = from.value.slice(0, -1);
    sides.forEach(({ recipe }, index) => recipe.change(target[index]));
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
