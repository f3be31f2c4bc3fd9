/** An animation's frames. Both sides, and what lies over them, are drawn for one clock. */
import { computed, effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { formatMilliseconds } from '../../core/units.js';
import { Latest } from '../components/latest.js';
import { Transport } from '../components/transport.js';
import { call } from '../engine-client.js';
import type { FrameRequest } from '../engine/reduce/frames.js';
import { clock, picture, sides } from './state.js';

/** If the engine cannot keep up with the clock, frames are passed over on both sides alike. */
const frames = new Latest((request: FrameRequest & { picture: number }) => call('drawFrame', request));

/** Undefined until a frame of the open picture has come. */
export const shownFrame = computed(() => {
  const answered = frames.answered.value;
  return answered && answered.question.picture === picture.value?.id
    ? { frame: answered.question.frame, sides: answered.answer }
    : undefined;
});

function followClock(): () => void {
  return effect(() => {
    if (!picture.value?.delays.length) return frames.ask(undefined);
    frames.ask({
      picture: picture.value.id,
      frame: clock.frame.value,
      sides: sides.map(({ result, overlay }) => ({ reduced: result !== undefined, overlay })),
    });
  });
}

/** Frames are drawn only while this is shown, and so take no time from another workspace. */
export function AnimationBar(): JSX.Element {
  useLayoutEffect(followClock, []);
  const delays = clock.delays.value;
  return (
    <div class="bar wide">
      <Transport clock={clock} label="Frame" first={1} />
      <span class="hint">of {delays.length}</span>
      <span class="hint delay" title="How long this frame stays">
        {formatMilliseconds(delays[clock.frame.value] ?? 0)}
      </span>
    </div>
  );
}
