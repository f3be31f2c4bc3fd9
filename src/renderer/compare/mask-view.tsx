/** A mask's objects beside its distance map. */
import type { JSX } from 'preact';
import { divergingColour } from '../../core/colour/maps.js';
import { formatNumber } from '../../core/units.js';
import { BlobImage } from '../components/blob-image.js';
import { ColourBar } from '../components/colour-bar.js';
import { DuoView, type Half } from '../components/duo-view.js';
import { Probe } from '../components/probe.js';
import { Notice, Outcome } from '../components/status.js';
import { call } from '../engine-client.js';
import { measured, measuring, options, painting, shown } from './mask-state.js';
import { camera, mask, slice } from './state.js';

const probe = new Probe(
  camera,
  () => ({ slice: slice.value, of: measured.value?.at }),
  (question) => call('probeMask', question),
);

const show = (value: number): string => (Number.isInteger(value) ? String(value) : formatNumber(value, 5));

/** The file's unit, while the spacing is the file's. */
function unit(): string {
  const { calibration, isCalibrated } = mask.value ?? {};
  const { spacing } = options.value;
  const isOwn = spacing
    ? calibration?.spacing.every((step, axis) => Math.abs([spacing].flat()[axis] / step - 1) < 1e-4)
    : isCalibrated;
  return isOwn && calibration?.unit ? ` ${calibration.unit}` : '';
}

export function MaskReadout(): JSX.Element {
  const size = mask.value?.size ?? [];
  const found = probe.answered.value;
  if (!found?.answer) return <span class="grow hint">{size.join(' × ')}</span>;
  const { x, y, slice: z } = found.question;
  const { value, nearest, distance } = found.answer;
  const parts = [
    ['value', show(value)],
    ...(nearest === undefined ? [] : [['nearest', show(nearest)]]),
    ['distance', Number.isFinite(distance) ? show(distance) + unit() : 'none'],
  ];
  return (
    <span class="grow readout" role="group" aria-label="Values under the pointer">
      <span class="hint">{[x, y, z].slice(0, size.length).map(Math.floor).join(', ')}</span>
      {parts.map(([name, text]) => (
        <span key={name}>
          <span class="hint">{name}</span> <code>{text}</code>
        </span>
      ))}
    </span>
  );
}

const halfOf = (title: string, picture: Blob | undefined): Half => ({
  layers: picture && <BlobImage blob={picture} alt={title} />,
  caption: <strong>{title}</strong>,
});

export function MaskView(): JSX.Element {
  const { objects, distances, scale } = shown.value ?? {};
  return (
    <>
      <Outcome activity={measuring} />
      <Outcome activity={painting} />
      {measured.value?.warnings.map((text) => (
        <Notice key={text} tone="warning" text={text} />
      ))}
      <div class="viewer">
        <DuoView
          camera={camera}
          layout="side-by-side"
          left={halfOf('Objects', objects)}
          right={halfOf(options.value.signed ? 'Signed distances' : 'Distances', distances)}
          onHover={probe.move}
        />
        {scale && (
          <ColourBar
            title={`Distance${unit() && ` in${unit()}`}`}
            low={formatNumber(scale.range[0], 4)}
            high={formatNumber(scale.range[1], 4)}
            map={scale.isDiverging ? divergingColour : undefined}
          />
        )}
      </div>
    </>
  );
}
