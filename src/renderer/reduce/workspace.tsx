import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { SCENE_NAMES } from '../../core/trace/scenes.js';
import { Check, Segmented } from '../components/fields.js';
import { IconButton } from '../components/icons.js';
import { titleCase } from '../components/parts.js';
import { Notice, Outcome, Progress } from '../components/status.js';
import { pickFiles } from '../files.js';
import type { Workspace } from '../shell/workspace.js';
import { BatchDrawer, batchFiles, batching } from './batch.js';
import { CommonControls, MoreControls } from './controls.js';
import { CubePanel } from './cube-panel.js';
import { DeviceControls } from './device-controls.js';
import { loadPalette, paletteWarnings, readingPalette } from './palette-edits.js';
import { PalettePanel } from './palette-panel.js';
import { commandOf } from './recipe.js';
import { overlays, PictureStage } from './stage.js';
import {
  camera,
  change,
  clock,
  editing,
  future,
  opening,
  openPicture,
  openSample,
  past,
  picture,
  redo,
  savePicture,
  saving,
  side,
  sides,
  undo,
} from './state.js';

function open(files: readonly File[]): void {
  if (files.length === 1 && /\.(gpl|pal|act|ase|hex|txt|json|css)$/i.test(files[0].name)) {
    loadPalette(files[0]);
    return;
  }
  readingPalette.reset();
  paletteWarnings.value = [];
  batchFiles.value = files.length > 1 ? files : [];
  openPicture(files[0]);
}

function browse(): void {
  void pickFiles('image/*,.ppm,.pgm,.pbm', true).then((files) => files.length > 0 && open(files));
}

function CopyButton(): JSX.Element {
  const copied = useSignal(false);
  function copy(): void {
    const names =
      batchFiles.value.length > 0 ? batchFiles.value.map(({ name }) => name) : [picture.value?.name ?? ''];
    void saving.run(async () => {
      await navigator.clipboard.writeText(
        commandOf(side.value.recipe.value, names, navigator.userAgent.includes('Windows')),
      );
      copied.value = true;
      setTimeout(() => (copied.value = false), 1500);
    });
  }
  return (
    <button disabled={!side.value.result} onClick={copy} aria-live="polite">
      {copied.value ? 'Copied' : 'Copy as command'}
    </button>
  );
}

function Sidebar(): JSX.Element {
  const { recipe, activity, result, isCurrent } = side.value;
  const { original } = recipe.value;
  const choices = sides.map(({ index, name }) => ({
    value: String(index),
    label: `${titleCase(name)} side`,
  }));
  return (
    <aside class="sidebar" aria-label="Settings">
      <div class="scroll">
        <section>
          <div class="row">
            <div class="grow">
              <Segmented
                label="Side to edit"
                choices={choices}
                value={String(editing.value)}
                onChange={(index) => (editing.value = Number(index))}
              />
            </div>
            <div class="row tight">
              <IconButton icon="undo" label="Undo" disabled={past.value.length === 0} onClick={undo} />
              <IconButton icon="redo" label="Redo" disabled={future.value.length === 0} onClick={redo} />
            </div>
          </div>
          {(original || editing.value === 0) && (
            <Check
              label="Show the original"
              value={original}
              onChange={(value) => change({ original: value })}
            />
          )}
          {original ? (
            <p class="hint">Untick this to give the side its own settings, and compare two reductions.</p>
          ) : (
            <CommonControls />
          )}
          <Outcome activity={activity} />
          {isCurrent && result?.warnings.map((text) => <Notice key={text} tone="warning" text={text} />)}
        </section>
        {!original && [
          <PalettePanel key="palette" />,
          <DeviceControls key="device" />,
          <MoreControls key="more" />,
          <CubePanel key="cube" />,
        ]}
      </div>
      <footer>
        <Outcome activity={saving} />
        <CopyButton />
        <button class="primary" disabled={!isCurrent} onClick={savePicture}>
          Save…
        </button>
      </footer>
    </aside>
  );
}

function View(): JSX.Element {
  const opened = picture.value;
  return (
    <main class="workspace">
      <div class="stage">
        <Progress
          activities={[
            opening,
            readingPalette,
            batching,
            saving,
            ...[...sides, ...overlays].map(({ activity }) => activity),
          ]}
        />
        <div class="bar">
          <button onClick={browse}>Open…</button>
          <strong class="grow name" title={opened?.name}>
            {opened?.name}
          </strong>
          <span class="hint">Sample pictures</span>
          {SCENE_NAMES.map((scene) => (
            <button key={scene} onClick={() => openSample(scene)}>
              {titleCase(scene)}
            </button>
          ))}
        </div>
        <Outcome activity={opening} />
        <Outcome activity={readingPalette} />
        {paletteWarnings.value.map((text) => (
          <Notice key={text} tone="warning" text={text} />
        ))}
        {opened ? (
          <PictureStage opened={opened} />
        ) : (
          <p class="empty">
            {opening.progress.value === undefined
              ? 'Open, drop or paste an image, or drop a folder of them.'
              : 'Getting a picture ready…'}
          </p>
        )}
        <BatchDrawer />
      </div>
      <Sidebar />
    </main>
  );
}

export const reduceWorkspace: Workspace = {
  View,
  camera,
  clock: () => clock,
  start: () => openSample('spheres'),
  browse,
  open,
  save: savePicture,
  undo,
  redo,
};
