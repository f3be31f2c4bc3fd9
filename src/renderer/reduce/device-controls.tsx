/** The options that fit a picture to a screen or a panel. */
import type { JSX } from 'preact';
import { REDUCE_JOB_OPTIONS as OPTIONS } from '../../jobs/reduce/options.js';
import { call } from '../engine-client.js';
import { Check, plainChoices, Select, type Choice } from '../components/fields.js';
import { Fold } from '../components/parts.js';
import { TextField } from '../components/text-field.js';
import { pickFiles } from '../files.js';
import { bind } from './controls.js';
import { readingPalette } from './palette-edits.js';
import { BUILT, type Recipe } from './recipe.js';
import { change, outputStem, side } from './state.js';

const FROM_FILE = 'file';

const FITS: Choice<Recipe['fit']>[] = [
  { value: 'inside', label: 'Stay inside' },
  { value: 'cover', label: 'Cover, and crop' },
  { value: 'contain', label: 'Contain, and pad' },
];
const MIXES: Choice<Recipe['mix']>[] = [
  { value: 'auto', label: 'Automatic' },
  { value: 'light', label: 'As light' },
  { value: 'levels', label: 'As levels (lighter)' },
];

function loadInks(file: File): void {
  void readingPalette.run(async (controls) => {
    const { colours } = await call('readPaletteFile', file, controls);
    change({ inks: colours.join(',').replaceAll('#', '') });
  });
}

function chooseInks(inks: string): void {
  // A change of nothing puts the menu back, should the dialogue be dismissed.
  change(inks === FROM_FILE ? {} : { inks });
  if (inks === FROM_FILE) void pickFiles('').then(([file]) => file && loadInks(file));
}

export function DeviceControls(): JSX.Element {
  const { palette, inks, resize, format } = side.value.recipe.value;
  const built = palette === BUILT;
  const isCustom = inks !== '' && !OPTIONS.inks.choices.includes(inks);
  const inkChoices = [
    { value: '', label: 'As the palette' },
    ...(isCustom ? [{ value: inks, label: `Custom (${inks.split(',').length})` }] : []),
    { value: FROM_FILE, label: 'From a file…' },
    ...plainChoices(OPTIONS.inks.choices),
  ];
  return (
    <Fold title="Size and device">
      <TextField label="Resize" blank="800x480, 800x or x480" {...bind('resize')} />
      <Select label="Fitting" choices={FITS} disabled={!resize} {...bind('fit')} />
      <TextField label="Background" blank="none; or white, #ffffff" {...bind('background')} />
      <Select label="Dots mix" choices={MIXES} {...bind('mix')} />
      {built ? (
        <TextField label="Channel bits" blank="8; or 4, or 5,6,5" {...bind('channelBits')} />
      ) : (
        <>
          <Select
            label="Inks"
            choices={inkChoices}
            value={inks}
            onChange={chooseInks}
            hint={inks && 'The picture shows the inks. The file holds the palette.'}
          />
          <Check label="Fit the tones to the palette" {...bind('fitTones')} />
        </>
      )}
      {format === 'c' && <TextField label="Identifier" blank={outputStem()} {...bind('identifier')} />}
      <Check
        label="Keep the metadata"
        value={side.value.recipe.value.metadata === 'all'}
        onChange={(keeps) => change({ metadata: keeps ? 'all' : 'none' })}
      />
    </Fold>
  );
}
