import type { JSX } from 'preact';
import { Segmented, Slider } from '../components/fields.js';
import { titleCase, ZoomControls } from '../components/parts.js';
import { Outcome, Progress } from '../components/status.js';
import type { Workspace } from '../shell/workspace.js';
import { browse, Sidebar } from './controls.js';
import { MaskSidebar } from './mask-controls.js';
import { measuring, painting, saveMask } from './mask-state.js';
import { MaskReadout, MaskView } from './mask-view.js';
import { clock, filming, PlayView } from './player.js';
import { CurvesView, exportResults, OutputsView } from './results.js';
import { ProblemView } from './site-editor.js';
import {
  camera,
  checking,
  chosenSlice,
  drawing,
  moving,
  opening,
  openMask,
  problem,
  running,
  saving,
  showsMask,
  slice,
  spec,
  started,
  tab,
  type Tab,
} from './state.js';

const VIEWS: Record<Tab, () => JSX.Element> = {
  mask: MaskView,
  problem: ProblemView,
  outputs: OutputsView,
  curves: CurvesView,
  play: PlayView,
};

function moveSlice(value: number): void {
  moving.now = tab.value === 'problem';
  chosenSlice.value = value;
}

function View(): JSX.Element {
  const Shown = VIEWS[tab.value];
  const depth = spec.value.size[2] ?? 1;
  const tabs = (Object.keys(VIEWS) as Tab[])
    .filter((value) => value !== 'mask' || spec.value.kind === 'mask')
    .map((value) => ({ value, label: titleCase(value) }));
  return (
    <main class="workspace">
      <div class="stage">
        <Progress
          activities={[
            opening,
            running,
            checking,
            drawing,
            filming,
            problem.activity,
            measuring,
            painting,
            saving,
          ]}
        />
        <div class="bar">
          <Segmented
            label="View"
            choices={tabs}
            value={tab.value}
            onChange={(value) => (tab.value = value)}
          />
          {showsMask.value ? (
            <MaskReadout />
          ) : (
            <span class="grow hint">{tab.value !== 'curves' && spec.value.size.join(' × ')}</span>
          )}
          {tab.value !== 'curves' && <ZoomControls camera={camera} />}
        </div>
        {[opening, running, problem.activity].map((activity, at) => (
          <Outcome key={at} activity={activity} />
        ))}
        <Shown />
        {depth > 1 && tab.value !== 'curves' && (
          <div class="bar wide">
            <Slider label="Slice" min={0} max={depth - 1} value={slice.value} onChange={moveSlice} />
          </div>
        )}
      </div>
      {showsMask.value ? <MaskSidebar /> : <Sidebar />}
    </main>
  );
}

export const compareWorkspace: Workspace = {
  View,
  camera,
  clock: () => (tab.value === 'play' ? clock : undefined),
  start: () => void (started.value = true),
  browse,
  open: ([file]) => openMask(file),
  save: () => (showsMask.value ? saveMask('distances') : exportResults('csv')),
};
