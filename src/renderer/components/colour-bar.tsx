import type { JSX } from 'preact';
import { rampColour, type ColourMap } from '../../core/colour/maps.js';

interface Props {
  title: string;
  low: string;
  high: string;
  /** The value halfway along, where that is not plain from the ends. */
  middle?: string;
  map?: ColourMap;
}

export function ColourBar({ title, low, high, middle, map = rampColour }: Props): JSX.Element {
  const stops = Array.from({ length: 17 }, (_, stop) => `color(srgb ${map(stop / 16).join(' ')})`);
  return (
    <div class="colour-bar" role="group" aria-label="Colour bar">
      <strong class="name">{title}</strong>
      {low}
      <span class={middle && 'middle'} style={{ background: `linear-gradient(90deg, ${stops.join()})` }}>
        {middle && <i>{middle}</i>}
      </span>
      {high}
    </div>
  );
}
