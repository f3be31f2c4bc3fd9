import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  blob: Blob;
  alt: string;
  class?: string;
}

/** Shows a picture file. The last one stays up until the next is decoded, so a change never flickers. */
export function BlobImage({ blob, alt, class: extra = '' }: Props): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const image = Object.assign(new Image(), {
      src: URL.createObjectURL(blob),
      alt: '',
      draggable: false,
      decoding: 'async',
    });
    let wanted = true;
    holder.current?.setAttribute('aria-busy', 'true');
    const show = (): void => {
      if (!wanted) return;
      holder.current?.replaceChildren(image);
      holder.current?.removeAttribute('aria-busy');
    };
    // A picture too large for the decode cache is refused by decode(), and shows all the same.
    image.decode().then(show, show);
    return (): void => {
      wanted = false;
      URL.revokeObjectURL(image.src);
    };
  }, [blob]);
  return <div ref={holder} class={`layer ${extra}`} role="img" aria-label={alt} />;
}
