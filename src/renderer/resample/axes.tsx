/** Rulers beside the panes, in the data's units. They follow the camera. */
import type { ComponentChildren, JSX } from 'preact';
import { formatNumber } from '../../core/units.js';
import { camera, grid } from './grid.js';
import { loaded } from './source.js';

/** In pixels: the least room for a label along x and along y, and how near to a ruler's end one may stand. */
const GAPS = [72, 44];
const ENDS = [20, 6];

/** Round values within the part of the grid that is in view, each with its place along the pane. */
function ticksAlong(axis: number): [place: number, value: number][] {
  const { size, bounds, yAxis } = grid.value;
  const [low, high] = bounds.slice(2 * axis);
  const [first, last] = axis === 1 && yAxis === 'up' ? [high, low] : [low, high];
  const start = camera.corner.value[axis === 0 ? 'x' : 'y'];
  const length = camera.pane.value[axis === 0 ? 'width' : 'height'];
  const perPixel = (last - first) / (size[axis] * camera.view.value.zoom);
  const least = GAPS[axis] * Math.abs(perPixel);
  const step = [1, 2, 5, 10]
    .map((lead) => lead * 10 ** Math.floor(Math.log10(least)))
    .find((own) => own >= least);
  if (!step || !(high > low)) return [];
  const seen = [ENDS[axis], length - ENDS[axis]].map((place) => first + (place - start) * perPixel);
  const from = Math.ceil(Math.max(low, Math.min(...seen)) / step - 1e-9);
  const count = Math.floor(Math.min(high, Math.max(...seen)) / step + 1e-9) - from + 1;
  return Array.from({ length: Math.min(100, count) }, (_, tick) => {
    const value = (from + tick) * step;
    return [start + (value - first) / perPixel, value];
  });
}

function Ruler({ axis }: { axis: 0 | 1 }): JSX.Element {
  const name = loaded.value?.names[axis] ?? 'xy'[axis];
  return (
    <div class={`ruler ${axis === 0 ? 'across' : 'down'}`} role="group" aria-label={`Axis of ${name}`}>
      <strong>{name}</strong>
      <div>
        {ticksAlong(axis).map(([place, value]) => (
          <span key={value} style={{ [axis === 0 ? 'left' : 'top']: `${place}px` }}>
            {formatNumber(value, 12).replace(/^-/, '−')}
          </span>
        ))}
      </div>
    </div>
  );
}

export function Axes({ panes, children }: { panes: number; children: ComponentChildren }): JSX.Element {
  // The width follows the bounds and not the ticks, which follow the panes' width in turn.
  const [low, high] = grid.value.bounds.slice(2);
  const digits =
    Math.log10(Math.max(1, Math.abs(low), Math.abs(high))) + Math.max(0, 3 - Math.log10(high - low));
  return (
    <div class="plot" style={{ '--digits': Math.min(12, Math.ceil(digits || 0) + 1) }}>
      <Ruler axis={1} />
      {children}
      <div class="rulers">
        {Array.from({ length: panes }, (_, pane) => (
          <Ruler key={pane} axis={0} />
        ))}
      </div>
    </div>
  );
}
