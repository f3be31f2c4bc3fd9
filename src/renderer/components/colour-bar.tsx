import type { JSX } from 'preact';
import { rampColour } from '../../core/colour/maps.js';

const STOPS = Array.from({ length: 17 }, (_, stop) => `color(srgb ${rampColour(stop / 16).join(' ')})`);

export function ColourBar({ title, low, high }: { title: string; low: string; high: string }): JSX.Element {
  return (
    <div class="colour-bar" role="group" aria-label="Colour bar">
      <strong class="name">{title}</strong>
      {low}
      <span style={{ background: `linear-gradient(90deg, ${STOPS.join()})` }} />
      {high}
    </div>
  );
}
