/** The problem's own picture, on which sites are placed and dragged by hand. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { BlobImage } from '../components/blob-image.js';
import type { Point } from '../components/camera.js';
import { Segmented } from '../components/fields.js';
import { Pane, Scene } from '../components/pane.js';
import { PreviewMark } from '../components/parts.js';
import { isPoint, type HandSite } from '../shared/problems.js';
import { camera, hand, moving, problem, spec } from './state.js';

const tool = signal<'point' | 'sphere' | 'segment'>('point');

/** In screen pixels. */
const GRAB_RADIUS = 11;
const NUDGES: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

type Place = [number, number];

const clamp = (value: number): number => Math.min(1, Math.max(0, value));
const placeOf = ({ x, y }: Point): Place => [clamp(x / spec.value.side), clamp(y / spec.value.side)];
const between = (a: Place, b: Place): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function replace(index: number, site: HandSite | undefined): void {
  moving.now = site !== undefined;
  hand.value = hand.value.toSpliced(index, 1, ...(site ? [site] : []));
}

function moved(site: HandSite, part: 'start' | 'end', place: Place): HandSite {
  return between(site.start, site.end) === 0
    ? { ...site, start: place, end: place }
    : { ...site, [part]: place };
}

/** Takes hold of a site near the pointer, or makes a new one. With Alt or Shift held, it removes the site instead. */
function grab(point: Point, event: PointerEvent): (point: Point) => void {
  const place = placeOf(point);
  const near = GRAB_RADIUS / camera.view.value.zoom / spec.value.side;
  const index = hand.value.findLastIndex(
    ({ start, end }) => Math.min(between(start, place), between(end, place)) < near,
  );
  if (index >= 0) {
    const site = hand.value[index];
    if (event.altKey || event.shiftKey) replace(index, undefined);
    return (to) =>
      event.altKey ||
      event.shiftKey ||
      replace(index, moved(site, between(site.start, place) < near ? 'start' : 'end', placeOf(to)));
  }
  const added = hand.value.length;
  const shapeTo = (to: Place): HandSite =>
    tool.value === 'point'
      ? { start: to, end: to, radius: 0 }
      : {
          start: place,
          end: tool.value === 'segment' ? to : place,
          radius: tool.value === 'sphere' ? between(place, to) : 0,
        };
  replace(added, shapeTo(place));
  return (to) => replace(added, shapeTo(placeOf(to)));
}

function nudge(event: KeyboardEvent, index: number): void {
  const site = hand.value[index];
  const step = NUDGES[event.key];
  const shift = ([x, y]: Place): Place => [
    clamp(x + (step?.[0] ?? 0) / 100),
    clamp(y + (step?.[1] ?? 0) / 100),
  ];
  if (step) replace(index, { ...site, start: shift(site.start), end: shift(site.end) });
  else if (event.key === 'Delete' || event.key === 'Backspace') replace(index, undefined);
}

function Handles(): JSX.Element {
  const size = 5 / camera.view.value.zoom / spec.value.side;
  return (
    <svg class="layer handles" viewBox="0 0 1 1" role="group" aria-label="Sites">
      {hand.value.map((site, index) => {
        const {
          start: [x1, y1],
          end: [x2, y2],
          radius,
        } = site;
        return (
          <g
            key={index}
            tabIndex={0}
            role="img"
            aria-label={`Site ${index + 1}. Arrow keys move it, Delete removes it.`}
            onKeyDown={(event) => nudge(event, index)}
          >
            {radius > 0 &&
              (spec.value.metric === 'l2' ? (
                <circle class="extent" cx={x1} cy={y1} r={radius} />
              ) : (
                <rect
                  class="extent"
                  x={-1}
                  y={-1}
                  width={2}
                  height={2}
                  transform={`translate(${x1} ${y1}) ${spec.value.metric === 'l1' ? 'rotate(45) scale(0.7071)' : ''} scale(${radius})`}
                />
              ))}
            {radius === 0 &&
              !isPoint(site) && [
                <line key="line" {...{ x1, y1, x2, y2 }} />,
                <circle key="end" cx={x2} cy={y2} r={size} />,
              ]}
            <circle cx={x1} cy={y1} r={size} />
          </g>
        );
      })}
    </svg>
  );
}

export function ProblemView(): JSX.Element {
  const shown = problem.shown.value;
  const byHand = spec.value.kind === 'hand';
  const tools = [
    { value: 'point', label: 'Point' },
    { value: 'sphere', label: 'Sphere' },
    { value: 'segment', label: 'Segment' },
  ] as const;
  return (
    <>
      <div class={byHand ? 'duo picking' : 'duo'}>
        <Pane camera={camera} label="The problem" onGrab={byHand ? grab : undefined}>
          <Scene camera={camera}>
            {shown && <BlobImage blob={shown.picture} class={byHand ? 'smooth' : ''} alt="Voronoi cells" />}
            {byHand && <Handles />}
          </Scene>
        </Pane>
        <div class="caption right">
          {shown && (shown.preview ? <PreviewMark text={shown.preview} /> : <strong>Exact</strong>)}
        </div>
      </div>
      {byHand && (
        <div class="bar">
          <Segmented
            label="New sites are"
            choices={tools}
            value={tool.value}
            onChange={(value) => (tool.value = value)}
          />
          <span class="grow hint">Drag to add or move a site. Shift-click removes one.</span>
          <button disabled={hand.value.length === 0} onClick={() => (hand.value = [])}>
            Clear
          </button>
        </div>
      )}
    </>
  );
}
