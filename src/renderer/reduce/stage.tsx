import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { paletteToHex } from '../../core/colour/hex.js';
import { formatBytes, formatCount, formatMilliseconds, formatSaving } from '../../core/units.js';
import { Activity, follow } from '../activity.js';
import { BlobCanvas } from '../components/blob-canvas.js';
import { BlobImage } from '../components/blob-image.js';
import type { Point } from '../components/camera.js';
import { ColourBar } from '../components/colour-bar.js';
import { DuoView, type Half } from '../components/duo-view.js';
import { Check, Segmented } from '../components/fields.js';
import { LayoutSwitch, PreviewMark, titleCase, ZoomControls } from '../components/parts.js';
import { Probe } from '../components/probe.js';
import { call } from '../engine-client.js';
import type { Opened } from '../engine/reduce/calls.js';
import { HOTTEST } from '../engine/reduce/overlays.js';
import { addColour } from './palette-edits.js';
import type { Side } from './side.js';
import { camera, picking, showsHeat, sides, view } from './state.js';

const BACKDROPS: Record<string, string> = {
  chequer: 'var(--chequer)',
  white: '#fff',
  grey: '#808080',
  black: '#000',
};

/** A picture no longer than this fits the stage at about half size or more. */
const CANVAS_SIDE = 1100;

/** Over each side: the pixels of its selected colour or, failing that, the heat map. */
export const overlays = sides.map((side) => {
  const overlay = { picture: signal<Blob | undefined>(undefined), activity: new Activity() };
  function wanted(): { side: number; entry: number | undefined; result: number } | undefined {
    const { result, selected, index } = side;
    const entry = result ? paletteToHex(result.palette).indexOf(selected.value ?? '') : -1;
    return result && (entry >= 0 || showsHeat.value)
      ? { side: index, entry: entry >= 0 ? entry : undefined, result: result.id }
      : undefined;
  }
  follow(
    overlay.activity,
    wanted,
    async (input, controls) => void (overlay.picture.value = await call('drawOverlay', input, controls)),
  );
  return { ...overlay, wanted };
});

const probe = new Probe((point) => call('probePicture', point));

function halfOf(side: Side, opened: Opened): Half {
  const { result, draft, recipe, index } = side;
  const Picture =
    opened.frames === 1 && Math.max(opened.width, opened.height) <= CANVAS_SIDE ? BlobCanvas : BlobImage;
  if (recipe.value.original || (!result && !draft.value)) {
    const facts = [
      formatBytes(opened.bytes),
      formatCount(opened.colours, 'colour'),
      ...(opened.frames > 1 ? [`${opened.frames} frames`] : []),
    ];
    const caption = recipe.value.original ? (
      <>
        <strong>Original</strong> {facts.join(' · ')}
      </>
    ) : side.activity.progress.value === undefined ? (
      'No result'
    ) : (
      'Reducing…'
    );
    return { layers: <Picture key="picture" blob={opened.shown} alt="Original" />, caption };
  }
  const overlay = overlays[index].wanted() && overlays[index].picture.value;
  const layers = [
    <Picture
      key="picture"
      blob={draft.value ?? result?.file ?? opened.shown}
      alt={`Reduced, ${side.name}`}
    />,
    overlay && (
      <Picture
        key="overlay"
        blob={overlay}
        alt={side.selected.value ? 'Pixels of the chosen colour' : 'Error heat map'}
      />
    ),
  ];
  if (draft.value || !result) return { layers, caption: <PreviewMark text="Preview, at lower resolution" /> };
  const { file, psnr, milliseconds } = result;
  const caption = (
    <>
      <strong>{formatBytes(file.size)}</strong>{' '}
      <span class={file.size < opened.bytes ? 'good' : 'bad'}>{formatSaving(opened.bytes, file.size)}</span> ·{' '}
      {psnr === Infinity ? 'lossless' : `PSNR ${psnr.toFixed(1)} dB`} · {formatMilliseconds(milliseconds)}
    </>
  );
  return { layers, caption };
}

function Readout({ opened }: { opened: Opened }): JSX.Element {
  const found = probe.found.value;
  if (!found)
    return (
      <span class="grow hint">
        {opened.width} × {opened.height}
      </span>
    );
  const [original, ...reduced] = found.value;
  return (
    <span class="grow readout" aria-label="Colours under the pointer" role="group">
      <span class="hint">
        {Math.floor(found.x)}, {Math.floor(found.y)}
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
  const [colour] = await call('probePicture', point);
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
        {showsHeat.value && <ColourBar low="0" high={`${HOTTEST}+ levels of error`} />}
      </div>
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
