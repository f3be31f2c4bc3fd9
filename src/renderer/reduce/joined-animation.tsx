/** A batch's files as one animation: its rate, a look at it, and what came of it. */
import type { ComponentChildren, JSX } from 'preact';
import { formatBytes, formatCount } from '../../core/units.js';
import { inNaturalOrder } from '../../formats/input-names.js';
import { BlobImage } from '../components/blob-image.js';
import { asSentence } from '../components/status.js';
import type { BatchResult } from '../engine/reduce/batch-calls.js';

interface Props {
  files: readonly File[];
  result: BatchResult | undefined;
  /** Its controls. */
  children: ComponentChildren;
}

export function JoinedAnimation({ files, result, children }: Props): JSX.Element {
  const names = inNaturalOrder(files).map(({ name }) => name);
  return (
    <div class="joined">
      <div class="preview">{result && <BlobImage blob={result.file} alt="The animation" />}</div>
      <div>
        {children}
        <p class="hint">
          From {names[0]} to {names.at(-1)}
        </p>
        {result && (
          <p role="status">
            {result.format === 'webp' ? 'WebP' : result.format.toUpperCase()},{' '}
            {formatCount(result.frames, 'frame')}, {formatBytes(result.file.size)}
          </p>
        )}
        {result?.warnings.map((text) => (
          <p key={text} class="mark prose">
            {asSentence(text)}
          </p>
        ))}
      </div>
    </div>
  );
}
