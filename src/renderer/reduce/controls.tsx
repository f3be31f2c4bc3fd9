/** Every option of `voronette reduce`, the common ones first. */
import type { JSX } from 'preact';
import { defaultStrength } from '../../core/reduce/plan-dither.js';
import { DITHER_NAMES } from '../../core/dither/table.js';
import { PALETTE_NAMES } from '../../core/palette/built-in.js';
import { MAPPING_ALGORITHMS } from '../../core/reduce/algorithms.js';
import { Field, NumberInput, plainChoices, Select, Slider } from '../components/fields.js';
import { Fold, METRIC_CHOICES, titleCase } from '../components/parts.js';
import { pickFiles } from '../files.js';
import { loadPalette } from './palette-edits.js';
import { AUTOMATIC, BUILT, CUSTOM, DEFAULT_RECIPE, type Recipe } from './recipe.js';
import { change, side } from './state.js';

const FROM_FILE = 'file';

function bind<Key extends keyof Recipe>(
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
  const { palette, custom, colors, keep, dither, strength } = side.value.recipe.value;
  const built = palette === BUILT;
  const palettes = [
    { value: BUILT, label: 'Best for this image' },
    ...(custom.length > 0 ? [{ value: CUSTOM, label: `Custom (${custom.length})` }] : []),
    { value: FROM_FILE, label: 'From a file…' },
    ...plainChoices(PALETTE_NAMES),
  ];
  const percent = Math.round(100 * (strength !== AUTOMATIC ? strength : built ? defaultStrength(colors) : 1));
  return (
    <>
      <Select label="Palette" choices={palettes} value={palette} onChange={choosePalette} />
      <Slider label="Colours" min={2} max={256} logarithmic disabled={!built} {...bind('colors')} />
      <Select
        label="Dither"
        choices={DITHER_NAMES.map((value) => ({
          value,
          label: value === 'floyd' ? 'Floyd–Steinberg' : titleCase(value),
        }))}
        {...bind('dither')}
      />
      <Slider
        label="Strength, %"
        min={0}
        max={100}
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
  const formats = [
    { value: 'auto', label: 'Automatic' },
    { value: 'png', label: 'PNG' },
    { value: 'gif', label: 'GIF' },
    { value: 'webp', label: 'WebP, lossless' },
  ] as const;
  return (
    <Fold title="More options">
      <Select label="Format" choices={formats} {...bind('format')} />
      <Field label="At most, kB" hint="0 sets no limit.">
        {(id) => <NumberInput id={id} min={0} max={1e6} step={0.1} {...bind('maxKilobytes')} />}
      </Field>
      <Slider label="Effort" min={1} max={10} {...bind('effort')} />
      <Select
        label="Colour space"
        choices={[
          { value: 'oklab', label: 'Oklab' },
          { value: 'srgb', label: 'sRGB' },
        ]}
        {...bind('space')}
      />
      <Select label="Metric" choices={METRIC_CHOICES} {...bind('metric')} />
      <Select label="Algorithm" choices={plainChoices(MAPPING_ALGORITHMS)} {...bind('algorithm')} />
      <Slider
        label="Cube bits"
        min={5}
        max={8}
        hint={cubeBits < 8 ? 'Below 8 the mapping is approximate.' : undefined}
        {...bind('cubeBits')}
      />
      <button onClick={() => change({ ...DEFAULT_RECIPE, original })}>Reset all options</button>
    </Fold>
  );
}
