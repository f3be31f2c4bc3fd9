import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { SUITES } from '../../core/bench/suites.js';
import { Check, Segmented, Select, Slider, type Choice } from '../components/fields.js';
import { Fold, gridMetricChoices, Menu, Section } from '../components/parts.js';
import { Outcome } from '../components/status.js';
import { pickFiles } from '../files.js';
import { side as reduceSide } from '../reduce/state.js';
import { loaded } from '../resample/source.js';
import { extentsOf, type ProblemKind } from '../shared/problems.js';
import { exportResults, EXPORTS, shownRows } from './results.js';
import { ON_GPU } from '../shared/rival-names.js';
import {
  compare,
  exactNames,
  floodNames,
  mask,
  obstacles,
  openMask,
  renderer,
  runExperiment,
  saving,
  settings,
  spec,
  sweep,
} from './state.js';

export function browse(): void {
  void pickFiles('').then(([file]) => file && openMask(file));
}

const isGenerated = (kind: ProblemKind): boolean => ['random', 'clustered', 'on-grid'].includes(kind);

function ProblemControls(): JSX.Element {
  const { kind, dimensions } = spec.value;
  const kinds: Choice<ProblemKind>[] = [
    { value: 'hand', label: 'Placed by hand' },
    { value: 'random', label: 'Random' },
    { value: 'on-grid', label: 'Random, on the grid' },
    { value: 'clustered', label: 'Clustered' },
    { value: 'palette', label: "The image's palette", disabled: !reduceSide.value.result },
    { value: 'samples', label: 'The open samples', disabled: !loaded.value },
    { value: 'mask', label: mask.value?.name ?? 'A mask', disabled: !mask.value },
  ];
  return (
    <>
      <Select
        label="Sites"
        choices={kinds}
        value={kind}
        onChange={(value) => settings.change({ kind: value })}
      />
      {isGenerated(kind) && (
        <Slider label="How many" min={1} max={100_000} logarithmic {...settings.bind('count')} />
      )}
      {kind !== 'mask' && (
        <Slider
          label="Grid side"
          min={4}
          max={dimensions === 3 ? 256 : 2048}
          logarithmic
          {...settings.bind(dimensions === 3 ? 'cubeSide' : 'side')}
        />
      )}
      <Select label="Metric" choices={gridMetricChoices(dimensions)} {...settings.bind('metric')} />
      {isGenerated(kind) && (
        <Segmented
          label="Dimensions"
          choices={[
            { value: '2', label: 'Square' },
            { value: '3', label: 'Cube' },
          ]}
          value={String(dimensions)}
          onChange={(value) => settings.change({ volume: value === '3' })}
        />
      )}
    </>
  );
}

function Rivals({ names, suffix = '' }: { names: readonly string[]; suffix?: string }): JSX.Element {
  const { chosen } = settings.value;
  return (
    <div
      class="checks"
      role="group"
      aria-label={suffix ? 'In WebGL' : names === exactNames ? 'Exact' : 'On the CPU'}
    >
      {names.map((label) => {
        const name = label + suffix;
        const cause = obstacles.value[name];
        const tick = (on: boolean): void =>
          settings.change({ chosen: on ? [...chosen, name] : chosen.filter((other) => other !== name) });
        return (
          <Check
            key={name}
            label={label}
            hint={cause && `${label} ${cause}`}
            disabled={cause !== undefined}
            value={chosen.includes(name) && !cause}
            onChange={tick}
          />
        );
      })}
    </div>
  );
}

function VariantBuilder(): JSX.Element {
  const parts = useSignal<readonly string[]>(['1+', '-half']);
  const has = (part: string): string => (parts.value.includes(part) ? part : '');
  const name = `${has('1+')}jfa${has('-half')}${has('-slices')}${has('+2') || has('+1')}`;
  const { variants, chosen } = settings.value;
  return (
    <>
      <div class="row">
        {['1+', '-half', '-slices', '+1', '+2'].map((part) => (
          <Check
            key={part}
            label={part}
            value={has(part) !== ''}
            onChange={(on) =>
              (parts.value = on ? [...parts.value, part] : parts.value.filter((other) => other !== part))
            }
          />
        ))}
      </div>
      <button
        disabled={floodNames.value.includes(name)}
        onClick={() =>
          settings.change({
            variants: [...variants, name],
            chosen: [...chosen, renderer.value ? name + ON_GPU : name],
          })
        }
      >
        Add {name}
      </button>
    </>
  );
}

export function Sidebar(): JSX.Element {
  const device = renderer.value;
  const { kind } = spec.value;
  return (
    <aside class="sidebar" aria-label="Settings">
      <div class="scroll">
        <Section title="Problem" tools={<button onClick={browse}>Open a mask…</button>}>
          <ProblemControls />
        </Section>
        <Section title="Exact algorithms">
          <Rivals names={exactNames} />
        </Section>
        <Section title="Jump flooding in WebGL, approximate">
          <Rivals names={floodNames.value} suffix={ON_GPU} />
          <p class="hint">
            {device
              ? `${device.software ? 'Software renderer, not a GPU' : 'GPU'}: ${device.name}`
              : 'WebGL2 is not available. The CPU twins below give the same labels.'}
          </p>
        </Section>
        <Fold title="CPU twins and combinations">
          <Rivals names={floodNames.value} />
          <VariantBuilder />
        </Fold>
        <Section title="Sweep">
          <div class="row">
            <button class="grow" disabled={!isGenerated(kind)} onClick={() => sweep('count')}>
              Number of sites
            </button>
            <button
              class="grow"
              disabled={kind === 'mask' || extentsOf(spec.value) !== undefined}
              onClick={() => sweep('side')}
            >
              Grid size
            </button>
          </div>
        </Section>
        <Section title="The papers' experiments">
          <div class="checks">
            {SUITES.filter(({ extra }) => !extra).map((suite) => (
              <button key={suite.name} title={suite.title} onClick={() => runExperiment(suite)}>
                {suite.title.replace(/^(\w+).*?((Table|Figure) \d+).*/, '$1, $2').replace('Figure', 'Fig.')}
              </button>
            ))}
          </div>
        </Section>
      </div>
      <footer>
        <Outcome activity={saving} />
        <Menu
          label="Export"
          disabled={shownRows().length === 0}
          choices={EXPORTS.map((value) => ({
            value,
            label: value === 'png' ? 'The chart, as PNG' : value.toUpperCase(),
          }))}
          onPick={exportResults}
        />
        <button class="primary" onClick={compare}>
          Run
        </button>
      </footer>
    </aside>
  );
}
