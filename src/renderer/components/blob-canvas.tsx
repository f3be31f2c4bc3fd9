import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/**
 * Shows a small, still picture file. Chromium caches the pixels of every <img> until it holds some 500 MB, which
 * small pictures take a hundred files to reach; a canvas lets go of them at once. It shrinks a picture to less than
 * half badly, so large ones are for `BlobImage`.
 */
export function BlobCanvas({ blob, alt }: { blob: Blob; alt: string }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    let wanted = true;
    canvas.current?.setAttribute('aria-busy', 'true');
    void createImageBitmap(blob).then((bitmap) => {
      if (wanted && canvas.current) {
        Object.assign(canvas.current, { width: bitmap.width, height: bitmap.height });
        canvas.current.getContext('2d')?.drawImage(bitmap, 0, 0);
        canvas.current.removeAttribute('aria-busy');
      }
      bitmap.close();
    });
    return (): void => void (wanted = false);
  }, [blob]);
  return <canvas ref={canvas} class="layer" role="img" aria-label={alt} />;
}
