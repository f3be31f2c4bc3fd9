/** Settings that outlast the window, in the browser's local storage. */
import { effect, signal, type Signal } from '@preact/signals';

const KEY = 'voronette.settings';
const VERSION = 1;

interface Stored {
  version: number;
  groups: Record<string, Record<string, unknown> | undefined>;
}

function load(): Stored {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? '') as Stored;
    if (typeof stored.version === 'number' && typeof stored.groups === 'object' && stored.groups !== null)
      return stored;
  } catch {
    // Nothing is stored, or storage is switched off.
  }
  return { version: VERSION, groups: {} };
}

const stored = load();

function save(): void {
  try {
    // A later release's settings are used as far as they are understood, and left as they are.
    if (stored.version <= VERSION) localStorage.setItem(KEY, JSON.stringify(stored));
  } catch {
    // The app works as well without remembering.
  }
}

const kindOf = (value: unknown): string => (Array.isArray(value) ? 'array' : typeof value);

/** A group of settings. A stored value is used only if it is of its default's kind. */
export class Settings<Values extends object> {
  readonly signal: Signal<Values>;

  constructor(
    name: string,
    readonly defaults: Values,
  ) {
    const known = stored.groups[name] ?? {};
    const entries = Object.entries(defaults).map(([key, value]): [string, unknown] => [
      key,
      kindOf(known[key]) === kindOf(value) ? known[key] : value,
    ]);
    this.signal = signal(Object.fromEntries(entries) as Values);
    effect(() => {
      stored.groups[name] = { ...known, ...this.signal.value };
      save();
    });
  }

  get value(): Values {
    return this.signal.value;
  }

  change(changes: Partial<Values>): void {
    this.signal.value = { ...this.signal.peek(), ...changes };
  }

  /** The props that tie a control to one setting. */
  bind<Key extends keyof Values>(key: Key): { value: Values[Key]; onChange: (value: Values[Key]) => void } {
    return {
      value: this.value[key],
      onChange: (value) => (this.signal.value = { ...this.signal.peek(), [key]: value }),
    };
  }
}
