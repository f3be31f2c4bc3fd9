/** What holds the stand-in to electron.d.ts, and stops the app from relying on anything that it does not model. */
import { EventEmitter } from 'node:events';

/** Also written to standard error, where a test sees it even if the app catches it. */
export function refuse(what: string): never {
  const error = new Error(`the stand-in for Electron does not model ${what}`);
  console.error(error.message);
  throw error;
}

/** Some members of one of Electron's objects, each of the type that Electron gives it. Any other throws. */
export function model<Real extends object>(name: string, members: Partial<NoInfer<Real>>): Real {
  return new Proxy(members as Real, {
    get: (target, key) =>
      key in target || typeof key === 'symbol' || key === 'then'
        ? Reflect.get(target, key)
        : refuse(`${name}.${key}`),
    set: (_target, key) => refuse(`setting ${name}.${String(key)}`),
  });
}

export function allowOnly<Options extends object>(
  name: string,
  options: Options | undefined,
  known: readonly (keyof Options)[],
): void {
  for (const key of Object.keys(options ?? {}))
    if (!known.includes(key as keyof Options)) refuse(`${key} in ${name}`);
}

type EventMap = Record<string, unknown[]>;

/** Whatever has, for each of these events, an `on` whose listener takes these arguments. */
type Source<Events extends EventMap> = {
  [Name in keyof Events]: (source: {
    on(name: Name, listener: (...args: Events[Name]) => void): unknown;
  }) => void;
}[keyof Events] extends (source: infer Each) => void
  ? Each
  : never;

export interface Emitter<Events extends EventMap, Real> {
  readonly members: Pick<Real, keyof Real & ('on' | 'once')>;
  /** Whether anything listened. */
  emit<Name extends keyof Events & string>(name: Name, ...args: Events[Name]): boolean;
}

/** Some events of one of Electron's objects. Listening to any other throws. */
export function emitter<Events extends EventMap, Real extends Source<Events>>(
  owner: string,
  names: readonly (keyof Events)[],
): Emitter<Events, Real> {
  const events = new EventEmitter();
  const adder = (how: 'on' | 'once') =>
    function (this: Real, name: string, listener: (...args: unknown[]) => void): Real {
      if (!names.includes(name)) refuse(`the event '${name}' of ${owner}`);
      events[how](name, listener);
      return this;
    };
  return {
    members: { on: adder('on'), once: adder('once') } as unknown as Emitter<Events, Real>['members'],
    emit: (name, ...args) => events.emit(name, ...args),
  };
}

export function newEvent<Details extends object>(details: Details = {} as Details): Electron.Event<Details> {
  const event = {
    ...details,
    defaultPrevented: false,
    preventDefault: () => void (event.defaultPrevented = true),
  };
  return event;
}
