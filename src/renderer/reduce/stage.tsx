import { effect, signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { formatBytes, formatCount, formatMilliseconds, formatScore } from '../../core/units.js';
import { Activity, follow } from '../activity.js';
import { BlobCanvas } from '../components/blob-canvas.js';
import { BlobImage } from '../components/blob-image.js';
import type { Point } from '../components/camera.js';
import { ColourBar } from '../components/colour-bar.js';
import { DuoView, type Half } from '../components/duo-view.js';
import { Check, Segmented } from '../components/fields.js';
import { LayoutSwitch, PreviewMark, titleCase, ZoomControls } from '../components/parts.js';
import { PixelCanvas } from '../components/pixel-canvas.js';
import { Probe } from '../components/probe.js';
import { call } from '../engine-client.js';
import type { Opened } from '../engine/reduce/calls.js';
import type { Overlay } from '../engine/reduce/overlays.js';
import { HOTTEST_SCORE } from '../shared/heat-scale.js';
import { AnimationBar, shownFrame } from './animation.js';
import { addColour } from './palette-edits.js';
import { Saving } from './saving.js';
import type { Side } from './side.js';
import { camera, picking, picture, showsHeat, sides, view } from './state.js';

const BACKDROPS: Record<string, string> = {
  chequer: 'var(--chequer)',
  white: '#fff',
  grey: '#808080',
  black: '#000',
};

/** A picture no longer than this fits the stage at about half size or more. */
const CANVAS_SIDE = 1100;

/** What lies over each side of a still picture. The last stays up while the next of its kind is drawn. */
export const overlays = sides.map((side) => {
  const drawn = signal<{ overlay: Overlay; picture: Blob | undefined } | undefined>(undefined);
  const activity = new Activity();
  follow(
    activity,
    () =>
      picture.value?.shown &&
      side.overlay && { side: side.index, overlay: side.overlay, result: side.result?.id },
    async (input, controls) =>
      void (drawn.value = { overlay: input.overlay, picture: await call('drawOverlay', input, controls) }),
  );
  effect(() => void (typeof side.overlay !== typeof drawn.value?.overlay && (drawn.value = undefined)));
  return { drawn, activity };
});

effect(() => {
  const [width, height] = (['width', 'height'] as const).map((axis) =>
    Math.max(...sides.map(({ result }) => result?.reach[axis] ?? 1)),
  );
  camera.reach.value = { width, height };
});

const frameShown = (): number => shownFrame.value?.frame ?? 0;

const probe = new Probe(
  camera,
  () => ({ frame: frameShown(), of: [picture.value?.id, ...sides.map(({ result }) => result?.id)] }),
  (question) => call('probePicture', question),
);

function layersOf(side: Side, { shown, width, height }: Opened): ComponentChildren {
  const { result, recipe, index } = side;
  const draft = recipe.value.original ? undefined : side.draft.value;
  const alt = (draft ?? result) ? `Reduced, ${side.name}` : 'Original';
  const overlayAlt = side.overlay === 'heat' ? 'Error heat map' : 'Pixels of the chosen colour';
  if (!shown) {
    const frame = shownFrame.value?.sides[index];
    return [
      frame && <PixelCanvas key="frame" pixels={frame.picture} alt={alt} />,
      frame?.overlay && <PixelCanvas key="frame overlay" pixels={frame.overlay} alt={overlayAlt} />,
    ];
  }
  const Picture = Math.max(width, height) <= CANVAS_SIDE ? BlobCanvas : BlobImage;
  const overlay = overlays[index].drawn.value?.picture;
  const reach = (!draft && result?.reach) || { width: 1, height: 1 };
  return (
    <div class="reach" style={{ inset: `${50 * (1 - reach.height)}% ${50 * (1 - reach.width)}%` }}>
      <Picture key="picture" blob={draft ?? result?.shown ?? shown} alt={alt} />
      {overlay && <Picture key="overlay" blob={overlay} alt={overlayAlt} />}
    </div>
  );
}

function captionOf(
  { result, score, draft, recipe, activity }: Side,
  { bytes, colours }: Opened,
): ComponentChildren {
  if (recipe.value.original) {
    return (
      <>
        <strong>Original</strong> {formatBytes(bytes)} · {formatCount(colours, 'colour')}
      </>
    );
  }
  if (draft.value) return <PreviewMark text="Preview, at lower resolution" />;
  if (!result) return activity.progress.value === undefined ? 'No result' : 'Reducing…';
  const { file, psnr, milliseconds, resized } = result;
  return (
    <>
      <strong>{formatBytes(file.size)}</strong> <Saving before={bytes} after={file.size} /> ·{' '}
      {resized && `${resized.width} × ${resized.height} · `}
      {score !== undefined && psnr < Infinity && (
        <>
          <strong title="SSIMULACRA 2">score {formatScore(score)}</strong> ·{' '}
        </>
      )}
      {psnr === Infinity ? 'lossless' : `PSNR ${psnr.toFixed(1)} dB`} · {formatMilliseconds(milliseconds)}
    </>
  );
}

const halfOf = (side: Side, opened: Opened): Half => ({
  layers: layersOf(side, opened),
  caption: captionOf(side, opened),
});

function Readout({ opened }: { opened: Opened }): JSX.Element {
  const found = probe.answered.value;
  if (!found)
    return (
      <span class="grow hint">
        {opened.width} × {opened.height}
      </span>
    );
  const [original, ...reduced] = found.answer;
  return (
    <span class="grow readout" aria-label="Colours under the pointer" role="group">
      <span class="hint">
        {Math.floor(found.question.x)}, {Math.floor(found.question.y)}
      </span>
      {sides
        .map(({ result, index }) => (result ? reduced[index] : original))
        .map((colour, index) => (
          <code key={index}>
            <span class="chip" style={{ '--colour': colour }} /> {colour}
          </code>
        ))}
    </span>
  );
}

async function pick(point: Point): Promise<void> {
  if (!picking.value) return;
  picking.value = false;
  const [colour] = await call('probePicture', { ...point, frame: frameShown() });
  if (colour) addColour(colour, false);
}

export function PictureStage({ opened }: { opened: Opened }): JSX.Element {
  const backdrops = Object.entries(BACKDROPS).map(([value, background]) => ({
    value,
    title: `${titleCase(value)} backdrop`,
    label: <i class="chip" style={{ background }} />,
  }));
  return (
    <>
      <div
        class={picking.value ? 'viewer picking' : 'viewer'}
        style={{ '--backdrop': BACKDROPS[view.value.backdrop] }}
      >
        <DuoView
          camera={camera}
          layout={view.value.layout}
          left={halfOf(sides[0], opened)}
          right={halfOf(sides[1], opened)}
          onHover={probe.move}
          onClick={(point) => void pick(point)}
        />
        {showsHeat.value && <ColourBar title="Score here" low="100" high={`${HOTTEST_SCORE} or less`} />}
      </div>
      {opened.delays.length > 0 && <AnimationBar />}
      <div class="bar">
        <LayoutSwitch {...view.bind('layout')} />
        <Segmented label="Backdrop" choices={backdrops} {...view.bind('backdrop')} />
        <Check label="Heat map" value={showsHeat.value} onChange={(value) => (showsHeat.value = value)} />
        <Readout opened={opened} />
        <ZoomControls camera={camera} />
      </div>
    </>
  );
}
