import type { JSX } from 'preact';
import { formatSaving } from '../../core/units.js';

/** How a file's size has changed. A change too small to show is neither good nor bad. */
export function Saving({ before, after }: { before: number; after: number }): JSX.Element {
  const text = formatSaving(before, after);
  return <span class={text === '0%' ? undefined : after < before ? 'good' : 'bad'}>{text}</span>;
}
