/** The Quality control, and the curve of size against score that can set it. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Measures } from '../../core/quality/goals.js';
import { REDUCE_JOB_OPTIONS } from '../../jobs/reduce/options.js';
import { Activity, follow, steady } from '../activity.js';
import { Slider } from '../components/fields.js';
import { call } from '../engine-client.js';
import { AUTOMATIC, optionsOf } from './recipe.js';
import { SizeCurve } from './size-curve.js';
import { change, picture, side, sides } from './state.js';

/** The curve takes the engine some time, so it waits until the controls have been left alone for this long. */
const REST_MILLISECONDS = 600;

/** All that the curve depends on. Only a still picture in a format that is searched has one. */
const question = steady(() => {
  const recipe = side.value.recipe.value;
  if (!picture.value?.shown || recipe.original) return undefined;
  const format = side.value.result?.format ?? 'png';
  const options = { ...optionsOf(recipe), format, quality: undefined, maxBytes: undefined };
  return format === 'png' || format === 'webp' ? { picture: picture.value.id, options } : undefined;
});

const curve = signal<{ answers: typeof question.value; points: Measures[] } | undefined>(undefined);
const isResting = (): boolean => sides.every(({ activity }) => activity.progress.value === undefined);

follow(
  new Activity(),
  () => (isResting() && curve.value?.answers !== question.value ? question.value : undefined),
  async (answers, controls) => {
    await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
    const points = await call('traceSizeCurve', answers.options, controls);
    curve.value = { answers: question.value, points };
  },
);

export function QualityControl(): JSX.Element {
  const { recipe, result, score } = side.value;
  const { quality } = recipe.value;
  const [min, max] = REDUCE_JOB_OPTIONS.quality.range;
  const known = curve.value?.answers?.picture === picture.value?.id ? curve.value : undefined;
  return (
    <div class={quality === AUTOMATIC ? 'quality unset' : 'quality'}>
      <Slider
        label="Quality"
        {...{ min, max }}
        step={0.5}
        value={quality === AUTOMATIC ? Math.max(min, Math.floor(score ?? 85)) : quality}
        onChange={(value) => change({ quality: value }, true)}
      />
      {question.value && (
        <SizeCurve
          points={known?.points}
          stale={known?.answers !== question.value}
          result={result && score !== undefined ? { score, size: result.file.size } : undefined}
          onPick={(value) => change({ quality: value })}
        />
      )}
      {quality === AUTOMATIC ? (
        <p class="hint">Pick a quality to get its smallest file.</p>
      ) : (
        <p class="hint">
          Aiming at a score of {quality}.{' '}
          <button class="link" onClick={() => change({ quality: AUTOMATIC })}>
            Turn off
          </button>
        </p>
      )}
    </div>
  );
}
