import { useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import type { Camera } from './camera.js';
import { Pane, Scene, type PointerActions } from './pane.js';

export type DuoLayout = 'split' | 'side-by-side';

export interface Half {
  layers: ComponentChildren;
  caption: ComponentChildren;
}

interface Props extends PointerActions {
  camera: Camera;
  layout: DuoLayout;
  left: Half;
  right: Half;
}

const KEY_MOVES: Record<string, number> = { ArrowLeft: -2, ArrowRight: 2, Home: -100, End: 100 };

function Divider({ percent, onMove }: { percent: number; onMove: (percent: number) => void }): JSX.Element {
  const moveTo = (value: number): void => onMove(Math.min(100, Math.max(0, value)));
  return (
    <div
      class="divider"
      role="slider"
      aria-label="Divider between the two sides"
      aria-valuenow={Math.round(percent)}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        const pane = currentTarget.parentElement?.getBoundingClientRect();
        if (pane && currentTarget.hasPointerCapture(pointerId))
          moveTo((100 * (clientX - pane.left)) / pane.width);
      }}
      onKeyDown={({ key }) => moveTo(percent + (KEY_MOVES[key] ?? 0))}
    />
  );
}

/** Two pictures of one size under one camera: either side of a divider, or in a pane each. */
export function DuoView({ camera, layout, left, right, ...pointer }: Props): JSX.Element {
  const split = useSignal(50);
  const scene = ({ layers }: Half): JSX.Element => <Scene camera={camera}>{layers}</Scene>;
  return (
    <div class={`duo ${layout}`} style={{ '--split': `${split.value}%` }}>
      {layout === 'split' ? (
        <Pane key="both" camera={camera} label="Both sides" {...pointer}>
          <div class="half left">{scene(left)}</div>
          <div class="half right">{scene(right)}</div>
          <Divider percent={split.value} onMove={(percent) => (split.value = percent)} />
        </Pane>
      ) : (
        [left, right].map((half, index) => (
          <Pane key={index} camera={camera} label={index === 0 ? 'Left side' : 'Right side'} {...pointer}>
            {scene(half)}
          </Pane>
        ))
      )}
      <div class="caption left">{left.caption}</div>
      <div class="caption right">{right.caption}</div>
    </div>
  );
}
