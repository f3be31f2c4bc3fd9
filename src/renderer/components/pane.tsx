import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Camera, Point } from './camera.js';

/** What the pointer does in a pane, beside panning. Points are in the content's pixels. */
export interface PointerActions {
  /** Undefined when the pointer leaves the content. */
  onHover?: (point: Point | undefined) => void;
  onClick?: (point: Point, event: PointerEvent) => void;
  /** Return a function to take the drag over from panning. */
  onGrab?: (point: Point, event: PointerEvent) => ((point: Point, released: boolean) => void) | undefined;
}

interface Props extends PointerActions {
  camera: Camera;
  label: string;
  class?: string;
  children: ComponentChildren;
}

const CLICK_SLOP = 4;
const KEY_PAN = 48;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A window onto content that can be panned and zoomed. Its children are `Scene`s and things laid over them. */
export function Pane({
  camera,
  label,
  class: extra = '',
  children,
  onHover,
  onClick,
  onGrab,
}: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const drag = useRef<{ last: Point; moved: number; follow: ReturnType<NonNullable<typeof onGrab>> }>(
    undefined,
  );

  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([{ contentRect }]) => (camera.pane.value = { width: contentRect.width, height: contentRect.height }),
    );
    if (element.current) observer.observe(element.current);
    return (): void => observer.disconnect();
  }, [camera]);

  function placeOf({ clientX, clientY }: MouseEvent): Point {
    const box = element.current?.getBoundingClientRect();
    return { x: clientX - (box?.left ?? 0), y: clientY - (box?.top ?? 0) };
  }

  function pointOn(event: MouseEvent): Point | undefined {
    const point = camera.toContent(placeOf(event));
    const { width, height } = camera.content.value;
    return point.x >= 0 && point.y >= 0 && point.x < width && point.y < height ? point : undefined;
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0 || (event.target as Element).closest('button, [role=slider]')) return;
    element.current?.setPointerCapture(event.pointerId);
    const point = pointOn(event);
    drag.current = { last: placeOf(event), moved: 0, follow: point && onGrab?.(point, event) };
  }

  function move(event: PointerEvent): void {
    onHover?.(pointOn(event));
    if (!drag.current) return;
    const place = placeOf(event);
    const { last, follow } = drag.current;
    drag.current.moved += Math.hypot(place.x - last.x, place.y - last.y);
    drag.current.last = place;
    if (follow) follow(camera.toContent(place), false);
    else if (drag.current.moved > CLICK_SLOP) camera.panBy(place.x - last.x, place.y - last.y);
  }

  function release(event: PointerEvent): void {
    const point = pointOn(event);
    if (drag.current?.follow) drag.current.follow(camera.toContent(drag.current.last), true);
    else if (point && drag.current && drag.current.moved <= CLICK_SLOP) onClick?.(point, event);
    drag.current = undefined;
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch arrives as a wheel with Ctrl held, in much smaller steps.
    camera.zoomTo(
      camera.view.value.zoom * 2 ** (-Math.max(-120, Math.min(120, pixels * (event.ctrlKey ? 5 : 1))) / 300),
      placeOf(event),
    );
  }

  function key(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.target !== element.current) return;
    event.preventDefault();
    camera.panBy(arrow[0] * KEY_PAN, arrow[1] * KEY_PAN);
  }

  return (
    <div
      ref={element}
      class={`pane ${extra}`}
      role="group"
      aria-label={`${label}. Arrow keys pan, plus and minus zoom.`}
      tabIndex={0}
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onPointerCancel={release}
      onPointerLeave={() => onHover?.(undefined)}
      onWheel={wheel}
      onKeyDown={key}
    >
      {children}
    </div>
  );
}

/** The content's rectangle, where the camera puts it. Each child is a layer that fills it. */
export function Scene({ camera, children }: { camera: Camera; children: ComponentChildren }): JSX.Element {
  const { zoom } = camera.view.value;
  const { x, y } = camera.corner.value;
  const { width, height } = camera.content.value;
  return (
    <div
      class={zoom >= 1 ? 'scene crisp' : 'scene'}
      style={{ translate: `${x}px ${y}px`, width: `${width * zoom}px`, height: `${height * zoom}px` }}
    >
      {children}
    </div>
  );
}
