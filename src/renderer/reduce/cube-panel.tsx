import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { BlobImage } from '../components/blob-image.js';
import { Segmented, Slider } from '../components/fields.js';
import { Fold, PreviewMark } from '../components/parts.js';
import { Outcome } from '../components/status.js';
import { call } from '../engine-client.js';
import { LivePicture } from '../components/live.js';
import type { CubeSlice } from '../engine/reduce/cube-slice.js';
import { side } from './state.js';

const CHANNELS = ['Red', 'Green', 'Blue'];

const slice = new LivePicture((input: CubeSlice, preview, controls) =>
  call('sliceCube', { ...input, preview }, controls),
);

function Cube(): JSX.Element {
  const channel = useSignal('Blue');
  const level = useSignal(128);
  const shownLevel = useRef(level.value);
  const { result, recipe } = side.value;
  const { metric, space } = recipe.value;
  const axis = CHANNELS.indexOf(channel.value);
  useLayoutEffect(() => {
    if (result)
      slice.show(
        { palette: [...result.palette], axis, level: level.value, metric },
        shownLevel.current !== level.value,
      );
    shownLevel.current = level.value;
  }, [result, axis, level.value, metric]);

  const [across, up] = CHANNELS.filter((name) => name !== channel.value).map((name) => name.toLowerCase());
  const shown = slice.shown.value;
  return (
    <>
      <Segmented
        label="Slice along"
        choices={CHANNELS.map((name) => ({ value: name, label: name }))}
        value={channel.value}
        onChange={(name) => (channel.value = name)}
      />
      <Slider
        label="Level"
        min={0}
        max={255}
        value={level.value}
        onChange={(value) => (level.value = value)}
      />
      <div class="cube">
        {shown && (
          <BlobImage blob={shown.picture} alt="The palette's Voronoi cells in a slice of the RGB cube" />
        )}
        <PreviewMark text={shown?.preview} />
      </div>
      <Outcome activity={slice.activity} />
      <p class="hint">
        More {across} to the right, more {up} upward. Dots are the image's colours near this slice.
        {space === 'oklab' &&
          ' These cells are measured in RGB; the image is mapped in Oklab, where they bend.'}
      </p>
    </>
  );
}

export function CubePanel(): JSX.Element {
  const open = useSignal(false);
  return (
    <Fold title="RGB cube" onToggle={(now) => (open.value = now)}>
      {open.value && <Cube />}
    </Fold>
  );
}
