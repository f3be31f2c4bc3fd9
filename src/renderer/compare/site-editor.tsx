/** The problem's own picture, on which sites are placed and dragged by hand. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { bezierArcs } from '../../core/label/algorithms/jump-flood/splines.js';
import { BlobImage } from '../components/blob-image.js';
import type { Point } from '../components/camera.js';
import { Segmented } from '../components/fields.js';
import { Pane, Scene } from '../components/pane.js';
import { PreviewMark } from '../components/parts.js';
import { isPoint, type HandSite } from '../shared/problems.js';
import { camera, hand, moving, problem, spec } from './state.js';

const tool = signal<'point' | 'sphere' | 'segment' | 'spline'>('point');

/** In screen pixels. */
const GRAB_RADIUS = 11;
/** How far the pointer travels between two control points of a new spline, in screen pixels. */
const BEND_SPACING = 64;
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

/** The places by which a site can be held, from its start to its end. */
function handlesOf(site: HandSite): Place[] {
  return isPoint(site) || site.radius > 0 ? [site.start] : [site.start, ...(site.bends ?? []), site.end];
}

function withHandles(site: HandSite, handles: readonly Place[]): HandSite {
  return { ...site, start: handles[0], bends: handles.slice(1, -1), end: handles[handles.length - 1] };
}

/** Gives the site that a drag from `start` has drawn, at each place that it comes to. */
function drawFrom(start: Place, pixel: number): (to: Place) => HandSite {
  const trail = [start];
  return (to) => {
    const site = { start, end: start, radius: 0 };
    if (tool.value === 'point') return withHandles(site, [to]);
    if (tool.value === 'sphere') return { ...site, radius: between(start, to) };
    if (tool.value === 'segment') return { ...site, end: to };
    const lead = (): number => between(trail[trail.length - 1], to) / (BEND_SPACING * pixel);
    if (lead() >= 1) trail.push(to);
    // The last control point gives way to an end that is close to it, and even a short spline has one to bend it by.
    const bends = trail.slice(1, lead() < 0.5 ? -1 : undefined);
    if (bends.length === 0 && between(start, to) > 0)
      bends.push([(start[0] + to[0]) / 2, (start[1] + to[1]) / 2]);
    return { ...site, bends, end: to };
  };
}

/** Takes hold of a site near the pointer, or makes a new one. With Alt or Shift held, it removes the site instead. */
function grab(point: Point, event: PointerEvent): (point: Point) => void {
  const place = placeOf(point);
  const pixel = 1 / camera.view.value.zoom / spec.value.side;
  const gapsTo = (site: HandSite): number[] => handlesOf(site).map((handle) => between(handle, place));
  const index = hand.value.findLastIndex((site) => Math.min(...gapsTo(site)) < GRAB_RADIUS * pixel);
  if (index < 0) {
    const [added, draw] = [hand.value.length, drawFrom(place, pixel)];
    replace(added, draw(place));
    return (to) => replace(added, draw(placeOf(to)));
  }
  if (event.altKey || event.shiftKey) {
    replace(index, undefined);
    return () => undefined;
  }
  const site = hand.value[index];
  const held = gapsTo(site).indexOf(Math.min(...gapsTo(site)));
  return (to) => replace(index, withHandles(site, handlesOf(site).with(held, placeOf(to))));
}

function nudge(event: KeyboardEvent, index: number): void {
  const site = hand.value[index];
  const step = NUDGES[event.key];
  const shift = ([x, y]: Place): Place => [
    clamp(x + (step?.[0] ?? 0) / 100),
    clamp(y + (step?.[1] ?? 0) / 100),
  ];
  if (step) replace(index, withHandles(site, handlesOf(site).map(shift)));
  else if (event.key === 'Delete' || event.key === 'Backspace') replace(index, undefined);
}

/** A segment, or a spline with the polygon of its control points. */
function Stroke({ handles }: { handles: readonly Place[] }): JSX.Element {
  const polygon = `M${handles.join('L')}`;
  if (handles.length === 2) return <path d={polygon} />;
  const arcs = bezierArcs(handles).map(([, via, to]) => `Q${via.join()} ${to.join()}`);
  return (
    <>
      <path class="guide" d={polygon} />
      <path d={`M${handles[0].join()}${arcs.join('')}`} />
    </>
  );
}

function Handles(): JSX.Element {
  const size = 5 / camera.view.value.zoom / spec.value.side;
  return (
    <svg class="layer handles" viewBox="0 0 1 1" role="group" aria-label="Sites">
      {hand.value.map((site, index) => {
        const {
          start: [x1, y1],
          radius,
        } = site;
        const handles = handlesOf(site);
        return (
          <g
            key={index}
            tabindex={0}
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
            {handles.length > 1 && <Stroke handles={handles} />}
            {handles.map(([x, y], at) => (
              <circle key={at} cx={x} cy={y} r={at > 0 && at < handles.length - 1 ? 0.7 * size : size} />
            ))}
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
    { value: 'spline', label: 'Spline' },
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
