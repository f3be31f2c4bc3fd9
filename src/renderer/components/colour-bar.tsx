import type { JSX } from 'preact';
import { rampColour, type ColourMap } from '../../core/colour/maps.js';

interface Props {
  title: string;
  low: string;
  high: string;
  map?: ColourMap;
}

export function ColourBar({ title, low, high, map = rampColour }: Props): JSX.Element {
  const stops = Array.from({ length: 17 }, (_, stop) => `color(srgb ${map(stop / 16).join(' ')})`);
  return (
    <div class="colour-bar" role="group" aria-label="Colour bar">
      <strong class="name">{title}</strong>
      {low}
      <span style={{ background: `linear-gradient(90deg, ${stops.join()})` }} />
      {high}
    </div>
  );
}
