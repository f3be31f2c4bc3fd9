/** The code that a thread runs its hot loops with. It knows no kernel by name: each is declared beside its caller. */

/** The `byteOffset` of an array in the arena. */
export type Address = number;

/** Given a `*.kernel.ts` module, gives the same functions in their compiled form, where there is one. */
export type Loops = <Module extends object>(plain: Module) => Module;

export interface Machine {
  /** The exports of the `*.simd.ts` files. Undefined where SIMD is not to be used: take the plain path then. */
  readonly kernels: <Declared>() => Declared | undefined;
  readonly loops: Loops;
}

export const PLAIN_MACHINE: Machine = { kernels: () => undefined, loops: (plain) => plain };

export const hasSimd = ({ kernels }: Machine): boolean => kernels() !== undefined;

export function createMachine(module: WebAssembly.Module | undefined, memory: WebAssembly.Memory): Machine {
  if (!module) return PLAIN_MACHINE;
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const compiled = new WeakMap<object, object>();

  function byAddress(name: string): (...values: (number | ArrayBufferView)[]) => number {
    const loop = exports[name] as (...values: number[]) => number;
    return (...values) =>
      loop(...values.map((value) => (typeof value === 'number' ? value : value.byteOffset)));
  }

  return {
    kernels: <Declared>(): Declared => exports as Declared,
    loops<Module extends object>(plain: Module): Module {
      if (!compiled.has(plain)) {
        const listed = Object.keys(plain).filter((name) => name in exports);
        compiled.set(plain, Object.fromEntries(listed.map((name) => [name, byAddress(name)])));
      }
      return compiled.get(plain) as Module;
    },
  };
}
