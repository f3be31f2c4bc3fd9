/** What a comparison, a sweep or a paper's experiment found. */
import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Measurement } from '../../core/bench/measure.js';
import type { BenchRow } from '../../core/bench/run-suite.js';
import { formatCount, formatMilliseconds, formatNumber } from '../../core/units.js';
import { csvOf } from '../../formats/csv.js';
import { BlobImage } from '../components/blob-image.js';
import { plainChoices, Segmented } from '../components/fields.js';
import { Pane, Scene } from '../components/pane.js';
import { capitalised, Table } from '../components/parts.js';
import { saveFile } from '../files.js';
import { chartPicture, ChartView, seriesColour, type ChartSetup } from './chart.js';
import { ON_GPU, titleOf } from '../shared/rival-names.js';
import {
  camera,
  compare,
  comparison,
  outputs,
  renderer,
  running,
  saving,
  study,
  tab,
  type Study,
} from './state.js';

export const EXPORTS = ['csv', 'json', 'png'] as const;

export const shownRows = (): readonly Measurement[] =>
  (tab.value === 'curves'
    ? study.value?.rows
    : tab.value === 'outputs'
      ? comparison.value?.rows
      : undefined) ?? [];

export function exportResults(format: (typeof EXPORTS)[number]): void {
  const rows = shownRows().map((row) => ({
    ...row,
    renderer: row.algorithm.endsWith(ON_GPU) ? renderer.value?.name : undefined,
  }));
  if (rows.length === 0) return;
  void saving.run(async () => {
    const content =
      format === 'png'
        ? await chartPicture()
        : new Blob([format === 'csv' ? csvOf(rows) : JSON.stringify({ version: 1, rows }, undefined, 2)]);
    if (content)
      await saveFile(
        `voronette-${tab.value === 'curves' ? study.value?.name : 'comparison'}.${format}`,
        content,
      );
  });
}

const FIGURE_HEADINGS = ['Median', 'Spread', 'Evaluations a cell', 'Wrong cells'];

function figuresOf({ median, spread, evaluations, wrong }: Measurement): JSX.Element[] {
  return [
    formatMilliseconds(median),
    `±${formatMilliseconds(spread)}`,
    evaluations?.toFixed(1) ?? '–',
    wrong,
  ].map((figure, at) => (
    <td key={at} class={at === 3 && wrong > 0 ? 'bad' : undefined}>
      {figure}
    </td>
  ));
}

export function OutputsView(): JSX.Element {
  const rows = comparison.value?.rows;
  if (!rows) {
    return (
      <div class="empty">
        {running.progress.value === undefined ? (
          <button onClick={compare}>Compare the ticked algorithms</button>
        ) : (
          'Running, checking and timing each algorithm…'
        )}
      </div>
    );
  }
  const titles = rows.map((row) => titleOf(row, renderer.value));
  const setup: ChartSetup = {
    type: 'bar',
    data: {
      labels: rows.map(({ algorithm, median }) => `${algorithm}, ${formatMilliseconds(median)}`),
      datasets: [
        {
          label: 'Median, ms',
          data: rows.map(({ median }) => median),
          backgroundColor: rows.map((_, at) => seriesColour(at)),
          maxBarThickness: 22,
          minBarLength: 2,
        },
      ],
    },
    options: {
      indexAxis: 'y',
      layout: { padding: 8 },
      plugins: { legend: { display: false } },
      scales: {
        x: { title: { display: true, text: 'Median time, ms' } },
        y: { grid: { display: false }, ticks: { autoSkip: false } },
      },
    },
  };
  return (
    <>
      <div
        class="gallery"
        style={{
          '--columns':
            rows.length <= 3
              ? rows.length
              : Math.ceil(Math.sqrt(1.9 * rows.length)) + Number(rows.length === 4),
        }}
      >
        {rows.map(({ algorithm, wrong }, at) => (
          <figure key={algorithm}>
            <Pane camera={camera} label={titles[at]}>
              <Scene camera={camera}>
                {outputs.value[algorithm] && (
                  <BlobImage blob={outputs.value[algorithm]} alt={`Output of ${algorithm}`} />
                )}
              </Scene>
            </Pane>
            <figcaption>
              <strong>{algorithm}</strong>{' '}
              <span class={wrong > 0 ? 'bad' : 'good'}>
                {wrong > 0 ? `${formatCount(wrong, 'cell')} wrong` : 'none wrong'}
              </span>
            </figcaption>
          </figure>
        ))}
      </div>
      <div class="drawer figures" style={{ '--rows': rows.length }}>
        <Table label="Figures" headings={['Algorithm', ...FIGURE_HEADINGS]}>
          {rows.map((row, at) => (
            <tr key={row.algorithm}>
              <th scope="row" class="wrap">
                {titles[at]}
              </th>
              {figuresOf(row)}
            </tr>
          ))}
        </Table>
        <ChartView setup={setup} version={rows} label="Median time of each algorithm" />
      </div>
    </>
  );
}

const MEASURES: Record<Study['shows'], [title: string, valueOf: (row: BenchRow) => number]> = {
  time: ['Median time, ms', ({ median }) => median],
  'time a cell': ['Time a cell, ns', ({ nanosecondsPerCell }) => nanosecondsPerCell],
  errors: ['Wrong cells', ({ wrong }) => wrong],
};

/** So that colour is not all that tells curves apart. */
const POINT_STYLES = ['circle', 'rect', 'triangle', 'rectRot'] as const;

function curvesOf({ shows, variable }: Study, rows: readonly BenchRow[]): ChartSetup {
  const [title, valueOf] = MEASURES[shows];
  const xs = [...new Set(rows.map(({ x }) => x))];
  const datasets = [...new Set(rows.map(({ algorithm }) => algorithm))].map((name, at) => {
    const own = rows.filter(({ algorithm }) => algorithm === name);
    const label = name === 'auto' ? name : titleOf(own[0], renderer.value);
    return {
      label,
      data: own.map((row) => ({ x: row.x, y: valueOf(row) })),
      borderColor: seriesColour(at),
      backgroundColor: seriesColour(at),
      borderWidth: 2,
      pointRadius: 4,
      pointStyle: POINT_STYLES[at % POINT_STYLES.length],
      borderDash: name === 'auto' ? [4, 4] : [],
    };
  });
  return {
    type: 'line',
    data: { datasets },
    options: {
      layout: { padding: 12 },
      plugins: { legend: { labels: { usePointStyle: true, boxHeight: 7 } } },
      scales: {
        x: {
          type: Math.max(...xs) > 10 * Math.min(...xs) ? 'logarithmic' : 'linear',
          bounds: 'data',
          afterBuildTicks: (axis) => (axis.ticks = xs.map((value) => ({ value }))),
          ticks: { callback: (value) => value },
          title: { display: true, text: capitalised(variable) },
        },
        y: {
          type: shows === 'errors' ? 'linear' : 'logarithmic',
          ticks: { maxTicksLimit: 9, format: { minimumFractionDigits: 0, maximumFractionDigits: 3 } },
          title: { display: true, text: title },
        },
      },
    },
  };
}

export function CurvesView(): JSX.Element {
  const chosen = useSignal('');
  const about = study.value;
  if (!about)
    return (
      <p class="empty">
        Sweep the sites or the grid, or run a paper's experiment, from the panel on the right.
      </p>
    );
  const allSeries = [...new Set(about.rows.map(({ series }) => series))];
  const series = allSeries.includes(chosen.value) ? chosen.value : allSeries[0];
  const rows = about.rows.filter((row) => row.series === series);
  const published = rows.some((row) => row.published !== undefined);
  return (
    <div class="study">
      <div class="bar">
        <div class="grow">
          <h2>{about.title}</h2>
          {about.finding && <p class="hint">The paper: {about.finding}</p>}
        </div>
        {allSeries.length > 1 && (
          <Segmented
            label="Series"
            choices={plainChoices(allSeries)}
            value={series}
            onChange={(value) => (chosen.value = value)}
          />
        )}
      </div>
      <ChartView
        setup={curvesOf(about, rows)}
        version={`${about.title} ${series} ${rows.length}`}
        label={about.title}
      />
      <div class="drawer">
        <Table
          label="Figures"
          headings={[
            'Algorithm',
            capitalised(about.variable),
            ...FIGURE_HEADINGS,
            'Ratio',
            ...(published ? ["Paper's ratio", `Paper, ${about.publishedUnit}`] : []),
          ]}
        >
          {rows.map((row) => (
            <tr key={`${row.x} ${row.algorithm}`}>
              <th scope="row">{titleOf(row, renderer.value)}</th>
              <td>{row.x}</td>
              {figuresOf(row)}
              <td>{row.ratio.toFixed(2)}</td>
              {published &&
                [row.publishedRatio?.toFixed(2), row.published && formatNumber(row.published)].map(
                  (figure, at) => <td key={at}>{figure}</td>,
                )}
            </tr>
          ))}
        </Table>
      </div>
    </div>
  );
}
