import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Shows pixels in the very paint that follows, so that all the canvases of one render change together. */
export function PixelCanvas({ pixels, alt }: { pixels: ImageData; alt: string }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = pixels;
  useLayoutEffect(() => canvas.current?.getContext('2d')?.putImageData(pixels, 0, 0), [pixels]);
  return <canvas ref={canvas} class="layer" width={width} height={height} role="img" aria-label={alt} />;
}
