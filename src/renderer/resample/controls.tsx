import type { JSX } from 'preact';
import { RESAMPLE_OPTIONS, type YAxis } from '../../core/resample/options.js';
import { formatCount, formatNumber } from '../../core/units.js';
import { GRID_FORMATS } from '../../formats/grid/grid-files.js';
import { Check, Field, NumberInput, Select, Slider, type Choice } from '../components/fields.js';
import { gridMetricChoices, Section } from '../components/parts.js';
import { Notice, Outcome } from '../components/status.js';
import { TableControls, TraceControls } from './source-controls.js';
import { loaded, loading, source } from './source.js';
import {
  changeGrid,
  exportResult,
  grid,
  hasReference,
  methodOf,
  REFERENCE,
  saving,
  settings,
  sides,
  type SideMethod,
} from './state.js';

export const METHOD_TITLES: Record<SideMethod, string> = {
  nearest: 'Nearest',
  area: 'Area',
  natural: 'Natural neighbour',
  linear: 'Linear',
  idw: 'Inverse distance',
  mean: 'Mean',
  median: 'Median',
  min: 'Minimum',
  max: 'Maximum',
  density: 'Density',
  [REFERENCE]: 'Reference',
};

const Y_AXIS_TITLES: Record<YAxis, string> = { down: 'Down, as in images', up: 'Up, as on maps' };

function GridControls(): JSX.Element {
  const { size, bounds, yAxis, maxDistance } = grid.value;
  const anyNumber = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE, step: 'any' } as const;
  return (
    <>
      <Field label="Size">
        {(id) => (
          <div class="row">
            {size.map((side, axis) => (
              <NumberInput
                key={axis}
                id={axis === 0 ? id : undefined}
                name={['Width', 'Height', 'Depth'][axis]}
                min={1}
                max={8192}
                value={side}
                onChange={(value) => changeGrid({ size: size.with(axis, value) })}
              />
            ))}
          </div>
        )}
      </Field>
      {size.map((_, axis) => (
        <Field key={axis} label={`${'xyz'[axis]} bounds`}>
          {(id) => (
            <div class="row">
              {[2 * axis, 2 * axis + 1].map((at) => (
                <NumberInput
                  key={at}
                  id={at % 2 === 0 ? id : undefined}
                  name={`${at % 2 === 0 ? 'Lowest' : 'Highest'} ${'xyz'[axis]}`}
                  {...anyNumber}
                  value={Number(formatNumber(bounds[at], 9))}
                  onChange={(value) => changeGrid({ bounds: bounds.with(at, value) })}
                />
              ))}
            </div>
          )}
        </Field>
      ))}
      <Select
        label="y axis"
        choices={RESAMPLE_OPTIONS.yAxis.choices.map((value) => ({ value, label: Y_AXIS_TITLES[value] }))}
        value={yAxis}
        onChange={(value) => changeGrid({ yAxis: value })}
      />
      <Field label="Reach" hint="Cells further from any sample stay empty. 0 sets no limit.">
        {(id) => (
          <NumberInput
            id={id}
            {...anyNumber}
            min={0}
            value={maxDistance}
            onChange={(value) => changeGrid({ maxDistance: value })}
          />
        )}
      </Field>
      <Check label="Rescale the axes to equal extents" {...settings.bind('rescale')} />
    </>
  );
}

function formatChoices(): Choice<string>[] {
  const channels = sides[1].result.value?.range ? 1 : 3;
  const formats = GRID_FORMATS.map(({ title, extensions, channels: allowed }) => ({
    value: extensions[0],
    label: title,
    disabled: allowed?.includes(channels) === false,
  }));
  return [
    formats[0],
    { value: 'png16', label: 'PNG, 16-bit' },
    ...formats.slice(1),
    ...(source.value === 'traced' ? [{ value: 'samples', label: 'The samples, as CSV' }] : []),
  ];
}

export function Sidebar(): JSX.Element {
  const samples = loaded.value;
  const methods = RESAMPLE_OPTIONS.method.choices.map((value) => ({
    value,
    label: METHOD_TITLES[value],
    disabled: samples?.hasValues === false && value !== 'density',
  }));
  const reference = {
    value: REFERENCE,
    label: 'Reference, 36 rays a pixel',
    disabled: !hasReference.value,
  } as const;
  const warnings = [
    ...(samples?.warnings ?? []),
    ...new Set(sides.flatMap(({ result }) => result.value?.warnings ?? [])),
  ];
  return (
    <aside class="sidebar" aria-label="Settings">
      <div class="scroll">
        <Section
          title="Samples"
          tools={<span class="hint">{samples && formatCount(samples.count, 'sample')}</span>}
        >
          {typeof source.value === 'object' ? (
            <TableControls key={source.value.file} table={source.value} />
          ) : (
            <TraceControls />
          )}
          <Outcome activity={loading} />
        </Section>
        <Section title="Method">
          <Select<SideMethod>
            label="Left side"
            choices={[...methods, reference]}
            value={methodOf(0)}
            onChange={(left) => settings.change({ left })}
          />
          <Select
            label="Right side"
            choices={methods}
            value={samples?.hasValues === false ? 'density' : settings.value.right}
            onChange={(right) => settings.change({ right })}
          />
          <Select
            label="Metric"
            choices={gridMetricChoices(grid.value.size.length)}
            {...settings.bind('metric')}
          />
          {samples?.hasValues && !samples.range && (
            <Slider label="Exposure" min={-8} max={8} step={0.25} {...settings.bind('exposure')} />
          )}
          {sides.map(({ activity }, side) =>
            side === 0 &&
            activity.error.value &&
            activity.error.value === sides[1].activity.error.value ? null : (
              <Outcome key={side} activity={activity} />
            ),
          )}
          {warnings.map((text) => (
            <Notice key={text} tone="warning" text={text} />
          ))}
        </Section>
        <Section title="Grid">
          <GridControls />
        </Section>
      </div>
      <footer>
        <Outcome activity={saving} />
        <div class="bare">
          <Select label="Format" choices={formatChoices()} {...settings.bind('format')} />
        </div>
        <button
          class="primary"
          title="Saves the right side"
          disabled={!sides[1].result.value}
          onClick={exportResult}
        >
          Export…
        </button>
      </footer>
    </aside>
  );
}
