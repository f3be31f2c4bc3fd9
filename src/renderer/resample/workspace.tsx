import type { JSX } from 'preact';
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
import { METHOD_TITLES, Sidebar } from './controls.js';
import { TablePreview } from './source-controls.js';
import { arriving, loaded, loading, opening, openTable, source, trace, tracing } from './source.js';
import {
  camera,
  closeness,
  exportResult,
  grid,
  lookOf,
  measuring,
  methodOf,
  overlay,
  saving,
  settings,
  shownSlice,
  sides,
  slice,
  sourceName,
} from './state.js';

const probe = new Probe(
  camera,
  () => ({ slice: shownSlice.value, of: sides.map(({ result }) => result.value?.id) }),
  (question) => call('probeFields', question),
);

function browse(): void {
  void pickFiles('').then(([file]) => file && openTable(file));
}

function halfOf(side: number): Half {
  const { live, result, activity } = sides[side];
  const shown = live.shown.value ?? arriving.value;
  const title = METHOD_TITLES[methodOf(side)];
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
    ? formatMilliseconds(result.value.milliseconds)
    : activity.progress.value === undefined
      ? 'no result'
      : 'working…';
  const psnr = side === 1 && closeness.value !== undefined && ` · PSNR ${closeness.value.toFixed(1)} dB`;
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

function View(): JSX.Element {
  const depth = grid.value.size[2];
  const { range } = lookOf(1);
  const activities = [
    opening,
    loading,
    saving,
    measuring,
    overlay.activity,
    ...sides.flatMap(({ activity, live }) => [activity, live.activity]),
  ];
  return (
    <main class="workspace">
      <div class="stage">
        <Progress activities={activities} />
        <div class="bar">
          <button onClick={browse}>Open a table…</button>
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
          <DuoView
            camera={camera}
            layout={settings.value.layout}
            left={halfOf(0)}
            right={halfOf(1)}
            onHover={probe.move}
          />
          {range && (
            <ColourBar
              title={methodOf(1) === 'density' ? 'Density' : (loaded.value?.names.at(-1) ?? '')}
              low={formatNumber(range[0], 4)}
              high={formatNumber(range[1], 4)}
            />
          )}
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
          <Check label="Samples" {...settings.bind('dots')} />
          <Check label="Cell edges" {...settings.bind('edges')} />
          <Readout />
          <ZoomControls camera={camera} />
        </div>
        {typeof source.value === 'object' && <TablePreview table={source.value} />}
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
  open: ([file]) => openTable(file),
  save: exportResult,
};
