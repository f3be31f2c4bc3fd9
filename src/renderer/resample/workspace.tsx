import type { JSX } from 'preact';
import { COLOUR_MAPS } from '../../core/colour/maps.js';
import { middleOf } from '../../core/colour/scale.js';
import { SCENE_NAMES } from '../../core/trace/scenes.js';
import { formatCount, formatMilliseconds, formatNumber } from '../../core/units.js';
import { BlobImage } from '../components/blob-image.js';
import { ColourBar } from '../components/colour-bar.js';
import { DuoView, type Half } from '../components/duo-view.js';
import { Check, Slider } from '../components/fields.js';
import { LayoutSwitch, PreviewMark, titleCase, ZoomControls } from '../components/parts.js';
import { Probe } from '../components/probe.js';
import { Outcome, Progress } from '../components/status.js';
import { call } from '../engine-client.js';
import { pickFiles } from '../files.js';
import type { Workspace } from '../shell/workspace.js';
import { WORST_LEVELS } from '../shared/heat-scale.js';
import { Axes } from './axes.js';
import { Sidebar, titleOf } from './controls.js';
import { camera, grid, reframing, slice } from './grid.js';
import { TablePreview } from './source-controls.js';
import { arriving, loaded, loading, openFile, openGrid, opening, source, trace, tracing } from './source.js';
import {
  closenessOf,
  exportResult,
  hasReference,
  isFilling,
  isMeasurable,
  lookOf,
  measuring,
  methodOf,
  overlay,
  REFERENCE,
  saving,
  settings,
  shownSlice,
  showsErrors,
  sides,
  sourceName,
} from './state.js';

const probe = new Probe(
  camera,
  () => ({ slice: shownSlice.value, of: sides.map(({ result }) => result.value?.id) }),
  (question) => call('probeFields', question),
);

function fill(file: File): void {
  settings.change({ left: REFERENCE });
  openGrid(file);
}

function browse(): void {
  void pickFiles('').then(([file]) => file && openFile(file, fill));
}

function halfOf(side: number): Half {
  const { live, result, activity } = sides[side];
  const shown = live.shown.value ?? arriving.value;
  const title = titleOf(methodOf(side));
  const marked = loaded.value && (settings.value.dots || settings.value.edges) && overlay.picture.value;
  const layers = [
    shown && <BlobImage key="picture" blob={shown.picture} alt={title} />,
    marked && <BlobImage key="overlay" blob={marked} class="smooth" alt="Samples and their cells" />,
  ];
  if (shown?.preview) {
    return {
      layers,
      caption:
        side === 1 ? (
          <PreviewMark text={shown.preview} />
        ) : (
          shown === arriving.value && formatCount(arriving.value.count, 'ray')
        ),
    };
  }
  const facts = result.value
    ? methodOf(side) !== REFERENCE && formatMilliseconds(result.value.milliseconds)
    : activity.progress.value === undefined
      ? 'no result'
      : 'working…';
  const closeness = closenessOf(side);
  const isMeasured = isMeasurable(side) && measuring.progress.value !== undefined;
  const psnr = closeness === undefined ? isMeasured && ' · measuring…' : ` · PSNR ${closeness.toFixed(1)} dB`;
  return {
    layers,
    caption: loaded.value && (
      <>
        <strong>{title}</strong> {facts}
        {psnr}
      </>
    ),
  };
}

function Readout(): JSX.Element {
  const found = probe.answered.value;
  const { size, bounds, yAxis } = grid.value;
  if (!found) return <span class="grow hint">{size.join(' × ')}</span>;
  const { x, y } = found.question;
  const cell = [Math.floor(x), yAxis === 'up' ? size[1] - 1 - Math.floor(y) : Math.floor(y)];
  const place = cell.map((index, axis) =>
    formatNumber(
      bounds[2 * axis] + ((index + 0.5) * (bounds[2 * axis + 1] - bounds[2 * axis])) / size[axis],
      5,
    ),
  );
  const show = (values: number[]): string =>
    Number.isNaN(values[0])
      ? 'none'
      : values.map((value) => (values.length > 1 ? value.toFixed(2) : formatNumber(value, 5))).join(' ');
  return (
    <span class="grow readout" role="group" aria-label="Values under the pointer">
      <span class="hint">{place.join(', ')}</span>
      {found.answer.map((values, side) => (
        <code key={side}>{show(values)}</code>
      ))}
    </span>
  );
}

function Legend(): JSX.Element | null {
  if ([0, 1].some(showsErrors))
    return <ColourBar title="Error, in levels" low="0" high={`${WORST_LEVELS}+`} map={COLOUR_MAPS.heat} />;
  const side = lookOf(1)?.settled ? 1 : 0;
  const { settled, colormap = 'ramp' } = lookOf(side) ?? {};
  if (!settled) return null;
  const [low, high, middle] = [...settled.range, middleOf(settled)].map((value) => formatNumber(value, 4));
  const title =
    methodOf(side) === 'density' ? 'Density' : (loaded.value?.names[loaded.value.dimensions] ?? '');
  return (
    <ColourBar
      {...{ title, low, high }}
      middle={settled.least || settled.isDiverging ? middle : undefined}
      map={COLOUR_MAPS[colormap]}
    />
  );
}

function View(): JSX.Element {
  const depth = grid.value.size[2];
  const { layout, errors } = settings.value;
  const activities = [
    opening,
    loading,
    saving,
    reframing,
    ...(errors ? [measuring] : []),
    overlay.activity,
    ...sides.flatMap(({ activity, scaling, live }) => [activity, scaling, live.activity]),
  ];
  return (
    <main class="workspace">
      <div class="stage">
        <Progress activities={activities} />
        <div class="bar">
          <button onClick={browse}>Open a table…</button>
          <button onClick={() => void pickFiles('').then(([file]) => file && fill(file))}>
            Fill a grid…
          </button>
          <strong class="grow name">{typeof source.value === 'object' && sourceName()}</strong>
          <span class="hint">Trace a scene</span>
          {SCENE_NAMES.map((scene) => (
            <button
              key={scene}
              aria-pressed={source.value === 'traced' && tracing.value.scene === scene}
              onClick={() => trace(scene)}
            >
              {titleCase(scene)}
            </button>
          ))}
        </div>
        <Outcome activity={opening} />
        <div class="viewer">
          <Axes panes={layout === 'split' ? 1 : 2}>
            <DuoView
              camera={camera}
              layout={layout}
              left={halfOf(0)}
              right={halfOf(1)}
              onHover={probe.move}
            />
          </Axes>
          <Legend />
        </div>
        {depth > 1 && (
          <div class="bar wide">
            <Slider
              label="Slice"
              min={0}
              max={depth - 1}
              value={shownSlice.value}
              onChange={(value) => (slice.value = value)}
            />
          </div>
        )}
        <div class="bar">
          <LayoutSwitch {...settings.bind('layout')} />
          {!isFilling.value && <Check label="Samples" {...settings.bind('dots')} />}
          {!isFilling.value && <Check label="Cell edges" {...settings.bind('edges')} />}
          {hasReference.value && (
            <Check label="Error" hint="Against the scene at 36 rays a pixel" {...settings.bind('errors')} />
          )}
          <Readout />
          <ZoomControls camera={camera} />
        </div>
        {typeof source.value === 'object' && 'columns' in source.value && (
          <TablePreview table={source.value} />
        )}
      </div>
      <Sidebar />
    </main>
  );
}

export const resampleWorkspace: Workspace = {
  View,
  camera,
  start: () => trace(tracing.value.scene),
  browse,
  open: ([file]) => openFile(file, fill),
  save: exportResult,
};
