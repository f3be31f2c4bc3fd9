/** What became of the files that were last given to the window. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { formatCount } from '../../core/units.js';
import type { PassedOver } from '../../formats/input-names.js';
import { Activity } from '../activity.js';
import { Outcome, Progress } from '../components/status.js';

const NAMED_AT_ONCE = 3;

/** The search of dropped folders. */
export const gathering = new Activity();
export const passedOver = signal<readonly PassedOver[]>([]);

function PassedOverNotice({ files }: { files: readonly PassedOver[] }): JSX.Element {
  const names = files.slice(0, NAMED_AT_ONCE).map(({ name }) => name);
  const rest = files.length - names.length;
  return (
    <div class="notice warning passed-over" role="status">
      <details>
        <summary>
          Passed over {names.join(', ')}
          {rest > 0 && ` and ${formatCount(rest, 'other')}`}.
        </summary>
        <ul tabIndex={0} aria-label="Files passed over">
          {files.map(({ name, reason }, at) => (
            <li key={at}>
              {name}: {reason}
            </li>
          ))}
        </ul>
      </details>
      <button class="link" onClick={() => (passedOver.value = [])}>
        Dismiss
      </button>
    </div>
  );
}

export function Arrivals(): JSX.Element {
  return (
    <div class="arrivals">
      <Progress activities={[gathering]} />
      <Outcome activity={gathering} />
      {passedOver.value.length > 0 && <PassedOverNotice files={passedOver.value} />}
    </div>
  );
}
