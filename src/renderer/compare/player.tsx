/** Plays a traversal cell by cell, or jump flooding pass by pass. */
import { batch, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Activity, follow } from '../activity.js';
import { BlobImage } from '../components/blob-image.js';
import { Clock } from '../components/clock.js';
import { plainChoices, Select } from '../components/fields.js';
import { Pane, Scene } from '../components/pane.js';
import { Outcome } from '../components/status.js';
import { Transport } from '../components/transport.js';
import { call } from '../engine-client.js';
import type { FloodFrame, Walk } from '../engine/compare/films.js';
import { camera, floodNames, slice, spec, tab } from './state.js';

const CANVAS_SIDE = 1024;
const CELL_MILLISECONDS = 11;
const PASS_MILLISECONDS = 700;

const name = signal('hilbert');
const film = signal<Walk | FloodFrame[] | undefined>(undefined);
export const clock = new Clock(false);
export const filming = new Activity();

const delaysOf = (shown: Walk | FloodFrame[]): number[] =>
  Array.isArray(shown) ? shown.map(() => PASS_MILLISECONDS) : shown.cells.map(() => CELL_MILLISECONDS);

function load(shown: Walk | FloodFrame[] | undefined): void {
  batch(() => {
    film.value = shown;
    clock.load(shown ? delaysOf(shown) : []);
  });
}

follow(
  filming,
  () => (tab.value === 'play' ? { spec: spec.value, name: name.value, slice: slice.value } : undefined),
  async (input, controls) => {
    load(undefined);
    load(await call('film', input, controls));
  },
);

/** The cells so far, the path through them, and a ring wherever all sites were measured and sorted afresh. */
function drawWalk(
  context: CanvasRenderingContext2D,
  { cells, colours, evaluations, sites }: Walk,
  last: number,
): void {
  const side = Math.sqrt(cells.length);
  const unit = CANVAS_SIDE / side;
  const centreOf = (at: number): [number, number] => [
    ((cells[at] % side) + 0.5) * unit,
    (Math.floor(cells[at] / side) + 0.5) * unit,
  ];
  const [path, rings] = [new Path2D(), new Path2D()];
  context.clearRect(0, 0, CANVAS_SIDE, CANVAS_SIDE);
  for (let at = 0; at <= last; at++) {
    const [x, y] = centreOf(at);
    context.fillStyle = `rgb(${colours.subarray(4 * at, 4 * at + 3).join()})`;
    context.fillRect(x - unit / 2, y - unit / 2, unit, unit);
    if (at > 0 && Math.abs(x - centreOf(at - 1)[0]) <= unit) path.lineTo(x, y);
    else path.moveTo(x, y);
    if (evaluations[at] < sites) continue;
    rings.moveTo(x + unit / 5, y);
    rings.arc(x, y, unit / 5, 0, 2 * Math.PI);
  }
  Object.assign(context, { lineWidth: 3, lineJoin: 'round', strokeStyle: '#1b1b1fb0', fillStyle: '#fff' });
  context.stroke(path);
  context.fill(rings);
  context.stroke(rings);
}

function WalkCanvas({ walk }: { walk: Walk }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const last = clock.frame.value;
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (context) drawWalk(context, walk, last);
  }, [walk, last]);
  return (
    <canvas
      ref={canvas}
      class="layer smooth"
      width={CANVAS_SIDE}
      height={CANVAS_SIDE}
      role="img"
      aria-label="The traversal so far"
    />
  );
}

function captionOf(shown: Walk | FloodFrame[]): string {
  if (Array.isArray(shown)) return `${shown[clock.frame.value].caption} (approximate)`;
  const sofar = shown.evaluations.slice(0, clock.frame.value + 1);
  const mean = sofar.reduce((sum, count) => sum + count) / sofar.length;
  return `${mean.toFixed(1)} of ${shown.sites} sites measured a cell. Rings mark where all were sorted afresh.`;
}

export function PlayView(): JSX.Element {
  const shown = film.value;
  return (
    <>
      <Outcome activity={filming} />
      <div class="duo plain">
        <Pane camera={camera} label="The algorithm at work">
          <Scene camera={camera}>
            {Array.isArray(shown) ? (
              <BlobImage blob={shown[clock.frame.value].picture} class="crisp" alt="The flood so far" />
            ) : (
              shown && <WalkCanvas walk={shown} />
            )}
          </Scene>
        </Pane>
      </div>
      <div class="bar">
        <span class="grow">{shown && captionOf(shown)}</span>
      </div>
      <div class="bar wide">
        <div class="bare">
          <Select
            label="Algorithm to play"
            choices={plainChoices(['hilbert', 'raster', ...floodNames.value])}
            value={name.value}
            onChange={(value) => (name.value = value)}
          />
        </div>
        <Transport clock={clock} label="Step" first={0} />
      </div>
    </>
  );
}
