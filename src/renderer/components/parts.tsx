/** Small parts that the workspaces share. */
import type { ComponentChildren, JSX } from 'preact';
import type { Camera } from './camera.js';
import type { DuoLayout } from './duo-view.js';
import { Segmented, type Choice } from './fields.js';
import { Icon, IconButton } from './icons.js';

export function Section({
  title,
  children,
  tools,
}: {
  title: string;
  children: ComponentChildren;
  tools?: ComponentChildren;
}): JSX.Element {
  return (
    <section>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

export function Fold({
  title,
  children,
  onToggle,
}: {
  title: string;
  children: ComponentChildren;
  onToggle?: (open: boolean) => void;
}): JSX.Element {
  return (
    <details onToggle={(event) => onToggle?.(event.currentTarget.open)}>
      <summary>{title}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}

/** A button that opens a list of things to do. */
export function Menu<Value extends string>(props: {
  label: string;
  /** Shown in place of the label, where its surroundings say the rest. */
  shortLabel?: string;
  choices: readonly Choice<Value>[];
  onPick: (value: Value) => void;
  disabled?: boolean;
}): JSX.Element {
  const { label, shortLabel = label, choices, onPick, disabled } = props;
  function pick({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    onPick(select.value as Value);
    select.value = '';
  }
  return (
    <select class="menu" aria-label={label} disabled={disabled} value="" onChange={pick}>
      <option value="" hidden>
        {shortLabel}
      </option>
      {choices.map((choice) => (
        <option key={choice.value} value={choice.value} disabled={choice.disabled}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}

export function ZoomControls({ camera }: { camera: Camera }): JSX.Element {
  return (
    <div class="row tight">
      <IconButton icon="minus" label="Zoom out" onClick={() => camera.step(-1)} />
      <button class="zoom" title="Actual size" onClick={() => camera.zoomTo(1)}>
        {Math.round(100 * camera.view.value.zoom)}%
      </button>
      <IconButton icon="plus" label="Zoom in" onClick={() => camera.step(1)} />
      <button onClick={() => camera.fit()}>Fit</button>
    </div>
  );
}

export function LayoutSwitch(props: {
  value: DuoLayout;
  onChange: (layout: DuoLayout) => void;
}): JSX.Element {
  const choices = [
    { value: 'split', title: 'Split view', label: <Icon name="split" /> },
    { value: 'side-by-side', title: 'Side by side', label: <Icon name="panes" /> },
  ] as const;
  return <Segmented label="Layout" choices={choices} {...props} />;
}

export function PreviewMark({ text }: { text: string | undefined }): JSX.Element | null {
  return text === undefined ? null : <span class="mark">{text}</span>;
}

export function Table({
  label,
  headings,
  children,
}: {
  label: string;
  headings: readonly string[];
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="table" role="region" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {headings.map((heading, at) => (
              <th key={at} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export const METRIC_CHOICES: readonly Choice<string>[] = [
  { value: 'l2', label: 'L2, Euclidean' },
  { value: 'l1', label: 'L1, city block' },
  { value: 'linf', label: 'L∞, chessboard' },
  { value: 'lp:1.5', label: 'Lp, p = 1.5' },
  { value: 'lp:4', label: 'Lp, p = 4' },
];

export function gridMetricChoices(dimensions: number): Choice<string>[] {
  const chamfers = dimensions === 2 ? ['3-4', '5-7-11'] : ['3-4-5'];
  return [
    ...METRIC_CHOICES,
    ...chamfers.map((name) => ({ value: `chamfer:${name}`, label: `Chamfer ${name}` })),
    { value: 'sequence:1,2', label: 'Sequence 1, 2' },
  ];
}

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export const titleCase = (name: string): string => capitalised(name.replaceAll('-', ' '));
