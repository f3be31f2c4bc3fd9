import type { JSX } from 'preact';
import { limitsOf } from '../../core/declarations.js';
import { formatCount } from '../../core/units.js';
import { GRID_FORMATS } from '../../formats/grid/grid-files.js';
import { RESAMPLE_JOB_OPTIONS as OPTIONS } from '../../jobs/resample/options.js';
import { Select, Slider, type Choice } from '../components/fields.js';
import { gridMetricChoices, Section, titleCase } from '../components/parts.js';
import { Notice, Outcome } from '../components/status.js';
import { TextField } from '../components/text-field.js';
import { GridControls } from './grid-controls.js';
import { changeGrid, grid } from './grid.js';
import { HoleControls, TableControls, TraceControls } from './source-controls.js';
import { loaded, loading, source } from './source.js';
import {
  exportResult,
  isFilling,
  isPossible,
  measuring,
  methodOf,
  REFERENCE,
  saving,
  savingWarnings,
  settings,
  sides,
  takesNeighbours,
  type SideMethod,
} from './state.js';

const METHOD_TITLES: Record<SideMethod, string> = {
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

export const titleOf = (method: SideMethod): string =>
  method === REFERENCE && isFilling.value ? 'Unfilled' : METHOD_TITLES[method];

function formatChoices(): Choice<string>[] {
  const channels = sides[1].result.value?.channels ?? 1;
  const formats = GRID_FORMATS.flatMap(({ title, extensions: [value], channels: allowed, depths }) => {
    const disabled = allowed?.includes(channels) === false;
    const short = {
      value: `${value}16`,
      label: `${title}, ${value === 'exr' ? 'half' : '16-bit'}`,
      disabled,
    };
    return [{ value, label: title, disabled }, ...(depths.includes(16) ? [short] : [])];
  });
  return [
    ...formats,
    ...(source.value === 'traced' ? [{ value: 'samples', label: 'The samples, as CSV' }] : []),
  ];
}

/** Where both sides fail alike, it is said once. */
function Outcomes({ of }: { of: 'activity' | 'scaling' }): JSX.Element {
  const [left, right] = sides.map((side) => side[of]);
  return (
    <>
      {!(left.error.value && left.error.value === right.error.value) && <Outcome activity={left} />}
      <Outcome activity={right} />
    </>
  );
}

function MethodControls(): JSX.Element {
  const choiceOf = (value: SideMethod): Choice<SideMethod> => ({
    value,
    label: titleOf(value),
    disabled: !isPossible(value),
  });
  const methods = OPTIONS.method.choices.map(choiceOf);
  const shown = [0, 1].map(methodOf);
  const warnings = [
    ...(loaded.value?.warnings ?? []),
    ...new Set(sides.flatMap(({ result }) => result.value?.warnings ?? [])),
  ];
  return (
    <>
      <Select
        label="Left side"
        choices={[...methods, choiceOf(REFERENCE)]}
        value={shown[0]}
        onChange={(left) => settings.change({ left })}
      />
      <Select
        label="Right side"
        choices={methods}
        value={shown[1]}
        onChange={(right) => right !== REFERENCE && settings.change({ right })}
      />
      <Select
        label="Metric"
        choices={gridMetricChoices(grid.value.size.length)}
        {...settings.bind('metric')}
      />
      {shown.some(takesNeighbours) && (
        <Slider
          label="Neighbours"
          {...limitsOf(OPTIONS.neighbors)}
          logarithmic
          {...settings.bind('neighbors')}
        />
      )}
      {shown.includes('idw') && (
        <Slider label="Power" {...limitsOf(OPTIONS.power)} step={0.5} {...settings.bind('power')} />
      )}
      <Outcomes of="activity" />
      <Outcome activity={measuring} />
      {warnings.map((text) => (
        <Notice key={text} tone="warning" text={text} />
      ))}
    </>
  );
}

function LookControls(): JSX.Element {
  const areColours = [0, 1].map((side) => methodOf(side) !== 'density' && (loaded.value?.channels ?? 3) >= 3);
  const maps = (['auto', ...OPTIONS.colormap.choices] as const).map((value) => ({
    value,
    label: value === 'auto' ? 'Automatic' : titleCase(value),
  }));
  const scales = OPTIONS.scale.choices.map((value) => ({
    value,
    label: value === 'log' ? 'Logarithmic' : 'Linear',
  }));
  return (
    <>
      {areColours.includes(true) && (
        <Slider label="Exposure" min={-8} max={8} step={0.25} {...settings.bind('exposure')} />
      )}
      {areColours.includes(false) && (
        <>
          <Select label="Colour map" choices={maps} {...settings.bind('colormap')} />
          <Select label="Scale" choices={scales} {...settings.bind('scale')} />
          <TextField
            label="Range"
            blank="0, 50 or 2%, 98%"
            value={grid.value.range}
            onChange={(range) => changeGrid({ range })}
          />
          <Outcomes of="scaling" />
        </>
      )}
    </>
  );
}

function SourceControls(): JSX.Element {
  const open = source.value;
  if (typeof open !== 'object') return <TraceControls />;
  return 'columns' in open ? (
    <TableControls key={open.file} table={open} />
  ) : (
    <HoleControls key={open.file} grid={open} />
  );
}

function FileControls(): JSX.Element {
  const { format } = settings.value;
  const packings = OPTIONS.compression.choices.map((value) => ({
    value,
    label: value === 'none' ? 'None' : value.toUpperCase(),
  }));
  return (
    <>
      {format === 'tiff' && (
        <TextField
          label="CRS"
          blank={
            isFilling.value ? "the file's own" : loaded.value?.isGeographic ? 'EPSG:4326' : 'none, or EPSG:n'
          }
          value={grid.value.crs}
          onChange={(crs) => changeGrid({ crs })}
        />
      )}
      {format.startsWith('exr') && (
        <Select label="Compression" choices={packings} {...settings.bind('compression')} />
      )}
      {savingWarnings.value.map((text) => (
        <Notice key={text} tone="warning" text={text} />
      ))}
    </>
  );
}

export function Sidebar(): JSX.Element {
  const count = loaded.value && formatCount(loaded.value.count, isFilling.value ? 'known cell' : 'sample');
  return (
    <aside class="sidebar" aria-label="Settings">
      <div class="scroll">
        <Section title="Samples" tools={<span class="hint">{count}</span>}>
          <SourceControls />
          <Outcome activity={loading} />
        </Section>
        <Section title="Method">
          <MethodControls />
        </Section>
        <Section title="Look">
          <LookControls />
        </Section>
        <Section title="Grid">
          <GridControls />
        </Section>
      </div>
      <footer>
        <Outcome activity={saving} />
        <div class="stack file-options">
          <FileControls />
        </div>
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
