import type { JSX } from 'preact';
import type { Clock } from './clock.js';
import { Slider } from './fields.js';
import { IconButton } from './icons.js';

interface Props {
  clock: Clock;
  label: string;
  /** The number that the first frame goes by. */
  first: number;
}

/** A clock's controls, for a bar. Taking hold of the slider or its box stops the film, so that it stays put. */
export function Transport({ clock, label, first }: Props): JSX.Element {
  const playing = clock.playing.value;
  const disabled = clock.last === 0;
  return (
    <>
      <IconButton
        icon={playing ? 'pause' : 'play'}
        label={playing ? 'Pause' : 'Play'}
        disabled={disabled}
        onClick={() => clock.toggle()}
      />
      <div class="grow" onFocusIn={() => clock.pause()}>
        <Slider
          label={label}
          min={first}
          max={first + clock.last}
          disabled={disabled}
          value={first + clock.frame.value}
          onChange={(value) => clock.seek(value - first)}
        />
      </div>
    </>
  );
}
