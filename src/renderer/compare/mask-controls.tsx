/** The sidebar while a mask's objects are shown. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatNumber } from '../../core/units.js';
import type { OutputFormat } from '../../jobs/label/outputs.js';
import { Check, Field, Select, type Choice } from '../components/fields.js';
import { gridMetricChoices, Section } from '../components/parts.js';
import { asSentence, Outcome } from '../components/status.js';
import { browse } from './controls.js';
import { entries, format, maskSettings, measured, saveMask } from './mask-state.js';
import { mask, openMask, saving, settings } from './state.js';

type Entries = typeof entries.value;

const enter = (changes: Partial<Entries>): void => void (entries.value = { ...entries.value, ...changes });

/** It takes effect when it is left, or on Enter. */
function Entry(props: { label: string; name: Exclude<keyof Entries, 'invert'>; blank: string }): JSX.Element {
  const { label, name, blank } = props;
  const box = useRef<HTMLInputElement>(null);
  const value = entries.value[name];
  // What is being typed is left alone, unless the entry is changed from elsewhere.
  useLayoutEffect(() => void (box.current!.value = value), [value, mask.value]);
  return (
    <Field label={label}>
      {(id) => (
        <input
          ref={box}
          id={id}
          type="text"
          placeholder={blank}
          onChange={({ currentTarget }) => enter({ [name]: currentTarget.value })}
        />
      )}
    </Field>
  );
}

function Spacing(): JSX.Element {
  const { calibration, isCalibrated } = mask.value ?? {};
  const own = calibration?.spacing.map((step) => formatNumber(step)).join(', ');
  return (
    <>
      <Entry label="Spacing" name="spacing" blank={(isCalibrated && own) || '1'} />
      {own && !isCalibrated && entries.value.spacing !== own && (
        <button onClick={() => enter({ spacing: own })}>Use the file's calibration</button>
      )}
    </>
  );
}

export function MaskSidebar(): JSX.Element | null {
  if (!mask.value) return null;
  const { name, file, size, arrays, array } = mask.value;
  const formats: Choice<OutputFormat>[] = [
    { value: 'tif', label: 'TIFF' },
    { value: 'nii.gz', label: 'NIfTI, gzipped' },
    { value: 'nii', label: 'NIfTI' },
    { value: 'npy', label: 'NumPy array' },
    { value: 'png', label: 'PNG picture', disabled: size[2] > 1 },
  ];
  const scales = [
    { value: 'linear', label: 'Linear' },
    { value: 'log', label: 'Logarithmic' },
  ] as const;
  return (
    <aside class="sidebar" aria-label="Settings">
      <div class="scroll">
        <Section title="Mask" tools={<button onClick={browse}>Open a mask…</button>}>
          <strong class="name">{name}</strong>
          {/* What follows a note's semicolon names a flag, for which there is a control here. */}
          {measured.value?.notes.map((note) => (
            <p key={note} class="hint">
              {asSentence(note.split('; --')[0])}
            </p>
          ))}
          {array !== undefined && arrays.length > 1 && (
            <Select
              label="Array"
              choices={arrays.map((value) => ({ value, label: value }))}
              value={array}
              onChange={(value) => openMask(file, value)}
            />
          )}
          <Entry label="Threshold" name="threshold" blank="none" />
          <Entry label="No data" name="nodata" blank="none" />
          <Check label="Invert" value={entries.value.invert} onChange={(invert) => enter({ invert })} />
        </Section>
        <Section title="Distances">
          <Check label="Signed: negative inside objects" {...maskSettings.bind('signed')} />
          <Select label="Metric" choices={gridMetricChoices(size.length)} {...settings.bind('metric')} />
          <Spacing />
          <Entry label="Up to" name="maxDistance" blank="any distance" />
        </Section>
        <Section title="Colour map">
          <Select label="Scale" choices={scales} {...maskSettings.bind('scale')} />
          <Entry label="Range" name="range" blank="all, or 2%, 98%" />
        </Section>
        <Section title="Files">
          <Select label="Format" choices={formats} {...maskSettings.bind('format')} value={format.value} />
        </Section>
      </div>
      <footer>
        <Outcome activity={saving} />
        <button disabled={!measured.value} onClick={() => saveMask('labels')}>
          Save objects…
        </button>
        <button class="primary" disabled={!measured.value} onClick={() => saveMask('distances')}>
          Save distances…
        </button>
      </footer>
    </aside>
  );
}
