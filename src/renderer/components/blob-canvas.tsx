import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

/**
 * Shows a small, still picture file. Chromium caches the pixels of every <img> until it holds some 500 MB, which
 * small pictures take a hundred files to reach; a canvas lets go of them at once. It cannot animate, and it shrinks
 * a picture to less than half badly, so the rest are for `BlobImage`.
 */
export function BlobCanvas({ blob, alt }: { blob: Blob; alt: string }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let wanted = true;
    void createImageBitmap(blob).then((bitmap) => {
      if (wanted && canvas.current) {
        Object.assign(canvas.current, { width: bitmap.width, height: bitmap.height });
        canvas.current.getContext('2d')?.drawImage(bitmap, 0, 0);
      }
      bitmap.close();
    });
    return (): void => void (wanted = false);
  }, [blob]);
  return <canvas ref={canvas} class="layer" role="img" aria-label={alt} />;
}
