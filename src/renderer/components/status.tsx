import type { JSX } from 'preact';
import type { Activity } from '../activity.js';

/** As in `my holiday.jpg: the file is empty`. */
const FILE_NAME_FIRST = /^[^:]*\.[a-z]\w*: /i;

export const asSentence = (text: string): string =>
  (/^[a-z]+ /.test(text) && !FILE_NAME_FIRST.test(text)
    ? text[0].toUpperCase() + text.slice(1)
    : text
  ).replace(/(?<![.?!])$/, '.');

export function Notice({ text, tone }: { text: string; tone: 'error' | 'warning' }): JSX.Element {
  return (
    <p class={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      {asSentence(text)}
    </p>
  );
}

/** An activity's failure, or that it was cancelled. */
export function Outcome({ activity }: { activity: Activity }): JSX.Element | null {
  const resume = activity.resume.value;
  if (activity.error.value) return <Notice tone="error" text={activity.error.value} />;
  if (!resume) return null;
  return (
    <p class="notice warning" role="status">
      Cancelled.{' '}
      <button class="link" onClick={resume}>
        Run again
      </button>
    </p>
  );
}

/** A thin bar along the top of its container while any of the activities runs. */
export function Progress({ activities }: { activities: readonly Activity[] }): JSX.Element | null {
  const fractions = activities.flatMap(({ progress }) => progress.value ?? []);
  if (fractions.length === 0) return null;
  const percent = Math.round(100 * Math.min(...fractions));
  return (
    <div class="progress" role="progressbar" aria-label="Working. Escape cancels." aria-valuenow={percent}>
      <div style={{ width: `${Math.max(6, percent)}%` }} />
    </div>
  );
}
