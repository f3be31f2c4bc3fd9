/** Many files at once, all with the settings of the side being edited. */
import { computed, effect, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { limitsOf } from '../../core/declarations.js';
import { messageOf } from '../../core/errors.js';
import { formatBytes, formatCount } from '../../core/units.js';
import { inNaturalOrder } from '../../formats/input-names.js';
import { outputNamer, stemOf } from '../../formats/output-names.js';
import { extensionOf } from '../../jobs/reduce/output-formats.js';
import { FILE_OPTIONS, type FileOptions } from '../../jobs/reduce/options.js';
import { Activity, follow } from '../activity.js';
import { Check, NumberInput } from '../components/fields.js';
import { Table } from '../components/parts.js';
import { asSentence, Outcome } from '../components/status.js';
import { call } from '../engine-client.js';
import { saveFile, saveFiles } from '../files.js';
import type { BatchResult } from '../engine/reduce/batch-calls.js';
import { JoinedAnimation } from './joined-animation.js';
import { BUILT, optionsOf } from './recipe.js';
import { Saving } from './saving.js';
import { change, openPicture, pictureFile, saving, side, sides } from './state.js';

/** A changed setting is shown on the open picture first, and the batch starts again only if it is then left alone. */
const REST_MILLISECONDS = 400;

export const batchFiles = signal<readonly File[]>([]);
export const batching = new Activity();
/** For each file so far, its result or what went wrong. */
const outcomes = signal<readonly (BatchResult | string)[]>([]);
/** The one animation, if the files are its frames. */
const joined = signal<BatchResult | undefined>(undefined);
/** The options that hold the batch's one palette, and the recipe that it was built from, as JSON. */
const shared = signal<{ recipe: string; options: FileOptions } | undefined>(undefined);

effect(() => {
  const isInBatch = batchFiles.value.some((file) => file === pictureFile.value);
  for (const one of sides) {
    const applies = isInBatch && shared.value?.recipe === JSON.stringify(one.recipe.value);
    one.shared.value = applies ? shared.value?.options : undefined;
  }
});

follow(
  batching,
  () =>
    batchFiles.value.length > 0
      ? {
          recipe: side.value.recipe.value,
          files: batchFiles.value.map(({ name, size, lastModified }) => [name, size, lastModified]),
        }
      : undefined,
  async ({ recipe }, { signal, onProgress }) => {
    const files = batchFiles.value;
    outcomes.value = [];
    joined.value = shared.value = undefined;
    await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
    const own = optionsOf(recipe);
    const options =
      recipe.sharedPalette && recipe.palette === BUILT
        ? await call('shareAmong', { files, options: own }, { signal })
        : own;
    signal.throwIfAborted();
    if (options !== own) shared.value = { recipe: JSON.stringify(recipe), options };
    if (recipe.oneAnimation && files.length > 1) {
      const request = { files, options: { ...options, fps: recipe.fps } };
      joined.value = await call('animateFiles', request, { signal, onProgress });
      return;
    }
    for (const file of files) {
      const outcome = await call('reduceFile', { file, options }, { signal }).catch(messageOf);
      signal.throwIfAborted();
      outcomes.value = [...outcomes.value, outcome];
      onProgress(outcomes.value.length / files.length);
    }
  },
);

/** The folder that all the files were dropped in, with its slash, or else nothing. */
const commonFolder = computed(() => {
  const names = batchFiles.value.map(({ name }) => name);
  const folder = names[0]?.slice(0, names[0].indexOf('/') + 1) ?? '';
  return names.every((name) => name.startsWith(folder)) ? folder : '';
});

const pathOf = ({ name }: File): string => name.slice(commonFolder.value.length);

const isSkipped = (file: File, { file: reduced }: BatchResult): boolean =>
  side.value.recipe.value.skipIfLarger && reduced.size >= file.size;

function finished(): [File, BatchResult][] {
  return outcomes.value.flatMap((outcome, at): [File, BatchResult][] => {
    const file = batchFiles.value[at];
    return !file || typeof outcome === 'string' || isSkipped(file, outcome) ? [] : [[file, outcome]];
  });
}

function saveAll(): void {
  const stemFor = outputNamer('-reduced');
  void saving.run(() =>
    saveFiles(
      finished().map(([source, { file, format }]) => [
        `${stemFor(pathOf(source))}.${extensionOf(format)}`,
        file,
      ]),
    ),
  );
}

function saveJoined(): void {
  const [first] = inNaturalOrder(batchFiles.value);
  const stem = commonFolder.value.slice(0, -1) || stemOf(first.name);
  const result = joined.value;
  if (result) void saving.run(() => saveFile(`${stem}-reduced.${extensionOf(result.format)}`, result.file));
}

function Row({ file, outcome }: { file: File; outcome: BatchResult | string | undefined }): JSX.Element {
  return (
    <tr class={pictureFile.value === file ? 'current' : undefined}>
      <th scope="row" class="file">
        <button class="link" title={file.name} onClick={() => openPicture(file)}>
          {pathOf(file)}
        </button>
        {typeof outcome === 'object' &&
          outcome.warnings.map((text) => (
            <p key={text} class="mark prose">
              {asSentence(text)}
            </p>
          ))}
      </th>
      <td>{formatBytes(file.size)}</td>
      {typeof outcome === 'object' ? (
        <>
          <td>{formatBytes(outcome.file.size)}</td>
          <td>
            {isSkipped(file, outcome) ? (
              <span class="hint">Skipped: no smaller</span>
            ) : (
              <Saving before={file.size} after={outcome.file.size} />
            )}
          </td>
        </>
      ) : (
        <td colSpan={2} class={outcome ? 'bad prose' : 'hint'}>
          {outcome === undefined ? 'Waiting' : asSentence(outcome)}
        </td>
      )}
    </tr>
  );
}

export function BatchDrawer(): JSX.Element | null {
  const files = batchFiles.value;
  if (files.length === 0) return null;
  const { sharedPalette, skipIfLarger, palette, oneAnimation, fps } = side.value.recipe.value;
  const joins = oneAnimation && files.length > 1;
  const done = finished();
  const saved = done.reduce((total, [file, reduction]) => total + file.size - reduction.file.size, 0);
  const failures = outcomes.value.filter((outcome) => typeof outcome === 'string').length;
  return (
    <div class="drawer">
      <div class="bar">
        <strong>{formatCount(files.length, 'file')}</strong>
        {failures > 0 && <span class="bad">{failures} failed</span>}
        <span class="grow hint name">
          {done.length > 0 && `${formatBytes(Math.abs(saved))} ${saved < 0 ? 'more' : 'saved'}`}
        </span>
        <Check
          label="One animation"
          hint="The files are its frames, in the order of their names"
          value={joins}
          disabled={files.length < 2}
          onChange={(value) => change({ oneAnimation: value })}
        />
        <Check
          label="One palette for all"
          value={sharedPalette}
          disabled={palette !== BUILT}
          onChange={(value) => change({ sharedPalette: value })}
        />
        <Check
          label="Skip if larger"
          value={skipIfLarger && !joins}
          disabled={joins}
          onChange={(value) => change({ skipIfLarger: value })}
        />
        <button onClick={() => (batchFiles.value = [])}>Clear</button>
        <button
          class="primary"
          disabled={joins ? !joined.value : outcomes.value.length < files.length || done.length === 0}
          onClick={joins ? saveJoined : saveAll}
        >
          {joins ? 'Save animation…' : 'Save all…'}
        </button>
      </div>
      <Outcome activity={batching} />
      {joins ? (
        <JoinedAnimation files={files} result={joined.value}>
          <label class="check">
            <NumberInput
              {...limitsOf(FILE_OPTIONS.fps)}
              step="any"
              value={fps}
              onChange={(value) => change({ fps: value }, true)}
            />
            <span>frames a second</span>
          </label>
        </JoinedAnimation>
      ) : (
        <Table label="Batch" headings={['File', 'Before', 'After', 'Saving']}>
          {files.map((file, at) => (
            <Row key={at} file={file} outcome={outcomes.value[at]} />
          ))}
        </Table>
      )}
    </div>
  );
}
