/** Every option of `voronette reduce`, the common ones first. */
import type { JSX } from 'preact';
import { defaultStrength } from '../../core/reduce/plan-dither.js';
import { limitsOf } from '../../core/declarations.js';
import { REDUCE_JOB_OPTIONS as OPTIONS } from '../../jobs/reduce/options.js';
import { Field, NumberInput, plainChoices, Select, Slider, type Choice } from '../components/fields.js';
import { Fold, METRIC_CHOICES, titleCase } from '../components/parts.js';
import { pickFiles } from '../files.js';
import { loadPalette } from './palette-edits.js';
import { QualityControl } from './quality-control.js';
import { AUTOMATIC, BUILT, CUSTOM, DEFAULT_RECIPE, type Recipe } from './recipe.js';
import { change, side } from './state.js';

const FROM_FILE = 'file';

const TITLES: Partial<Record<string, string>> = {
  floyd: 'Floyd–Steinberg',
  auto: 'Automatic',
  png: 'PNG',
  gif: 'GIF',
  webp: 'WebP, lossless',
  bmp: 'BMP',
  raw: 'Raw indices',
  c: 'C header',
  srgb: 'sRGB',
};

function titled<Value extends string>(values: readonly Value[]): Choice<Value>[] {
  return values.map((value) => ({ value, label: TITLES[value] ?? titleCase(value) }));
}

export function bind<Key extends keyof Recipe>(
  key: Key,
): { value: Recipe[Key]; onChange: (value: Recipe[Key]) => void } {
  return {
    value: side.value.recipe.value[key],
    onChange: (value) => change({ [key]: value }, typeof value === 'number'),
  };
}

function choosePalette(palette: string): void {
  if (palette !== FROM_FILE) change({ palette });
  else {
    // A change of nothing, which puts the menu back should the dialogue be dismissed.
    side.value.recipe.change({});
    void pickFiles('').then(([file]) => file && loadPalette(file));
  }
}

export function CommonControls(): JSX.Element {
  const { palette, custom, colors, keep, quality, dither, strength } = side.value.recipe.value;
  const built = palette === BUILT;
  const palettes = [
    { value: BUILT, label: 'Best for this image' },
    ...(custom.length > 0 ? [{ value: CUSTOM, label: `Custom (${custom.length})` }] : []),
    { value: FROM_FILE, label: 'From a file…' },
    ...plainChoices(OPTIONS.palette.choices),
  ];
  const usual = built && quality === AUTOMATIC ? defaultStrength(colors) : 1;
  const percent = Math.round(100 * (strength === AUTOMATIC ? usual : strength));
  return (
    <>
      <QualityControl />
      <Select label="Palette" choices={palettes} value={palette} onChange={choosePalette} />
      <Slider
        label="Colours"
        {...limitsOf(OPTIONS.colors)}
        logarithmic
        disabled={!built}
        {...bind('colors')}
      />
      <Select label="Dither" choices={titled(OPTIONS.dither.choices)} {...bind('dither')} />
      <Slider
        label="Strength, %"
        min={100 * OPTIONS.strength.range[0]}
        max={100 * OPTIONS.strength.range[1]}
        disabled={dither === 'none'}
        value={percent}
        onChange={(value) => change({ strength: value / 100 }, true)}
      />
      {built && keep.length > 0 && (
        <p class="hint">
          {keep.length} locked.{' '}
          <button class="link" onClick={() => change({ keep: [] })}>
            Unlock all
          </button>
        </p>
      )}
    </>
  );
}

export function MoreControls(): JSX.Element {
  const { cubeBits, original } = side.value.recipe.value;
  return (
    <Fold title="More options">
      <Select
        label="Format"
        choices={titled(['auto', ...OPTIONS.format.choices] as const)}
        {...bind('format')}
      />
      <Field label="At most, kB" hint="0 sets no limit.">
        {(id) => <NumberInput id={id} min={0} max={1e6} step={0.1} {...bind('maxKilobytes')} />}
      </Field>
      <Slider label="Effort" {...limitsOf(OPTIONS.effort)} {...bind('effort')} />
      <Select label="Colour space" choices={titled(OPTIONS.space.choices)} {...bind('space')} />
      <Select label="Metric" choices={METRIC_CHOICES} {...bind('metric')} />
      <Select label="Algorithm" choices={plainChoices(OPTIONS.algorithm.choices)} {...bind('algorithm')} />
      <Slider
        label="Cube bits"
        {...limitsOf(OPTIONS.cubeBits)}
        hint={cubeBits < 8 ? 'Below 8 the mapping is approximate.' : undefined}
        {...bind('cubeBits')}
      />
      <button onClick={() => change({ ...DEFAULT_RECIPE, original })}>Reset all options</button>
    </Fold>
  );
}
