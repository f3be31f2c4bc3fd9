import { batch, signal, type ReadonlySignal } from '@preact/signals';
import { paletteToHex } from '../../core/colour/hex.js';
import type { FileOptions } from '../../jobs/reduce/options.js';
import { Activity, follow } from '../activity.js';
import { call } from '../engine-client.js';
import { Settings } from '../settings.js';
import type { Opened, Reduction } from '../engine/reduce/calls.js';
import type { Overlay } from '../engine/reduce/overlays.js';
import { DEFAULT_RECIPE, optionsOf, type Recipe } from './recipe.js';

/** One of the two sides: its settings, and the result that follows them. */
export class Side {
  readonly recipe: Settings<Recipe>;
  readonly reduction = signal<Reduction | undefined>(undefined);
  /** A quick, coarse result, until the true one comes. */
  readonly draft = signal<Blob | undefined>(undefined);
  /** The palette entry that is picked out. */
  readonly selected = signal<string | undefined>(undefined);
  /** Takes the recipe's place while the picture is one of a batch that shares a palette. */
  readonly shared = signal<FileOptions | undefined>(undefined);
  readonly activity = new Activity();
  /** The score of a result that came without one. It is worked out once the result is shown. */
  private readonly scored = signal<{ result: number; score: number | undefined } | undefined>(undefined);

  constructor(
    readonly index: number,
    readonly name: string,
    picture: ReadonlySignal<Opened | undefined>,
    private readonly showsHeat: ReadonlySignal<boolean>,
  ) {
    this.recipe = new Settings(`reduce-${name}`, { ...DEFAULT_RECIPE, original: index === 0 });
    follow(
      this.activity,
      () =>
        picture.value && !this.recipe.value.original
          ? { recipe: this.recipe.value, shared: this.shared.value, picture: picture.value.id }
          : undefined,
      async ({ recipe, shared }, controls) => {
        const onPartial = (draft: Blob): void => void (this.draft.value = draft);
        const reduction = await call(
          'reduceOpen',
          { side: index, options: shared ?? optionsOf(recipe) },
          { ...controls, onPartial },
        );
        batch(() => {
          this.reduction.value = reduction;
          this.draft.value = undefined;
        });
      },
    );
    follow(
      new Activity(),
      () => (this.isCurrent && this.score === undefined ? this.result?.id : undefined),
      async (result, controls) =>
        void (this.scored.value = { result, score: await call('scoreOpen', index, controls) }),
    );
  }

  /** The result's SSIMULACRA 2, once it is known. */
  get score(): number | undefined {
    const [{ result }, scored] = [this, this.scored.value];
    return result?.score ?? (scored?.result === result?.id ? scored?.score : undefined);
  }

  /** The result, unless the side shows the original. */
  get result(): Reduction | undefined {
    return this.recipe.value.original ? undefined : this.reduction.value;
  }

  /** What lies over the result: the pixels of the selected colour or, failing that, the heat map. */
  get overlay(): Overlay | undefined {
    if (!this.result) return undefined;
    const entry = paletteToHex(this.result.palette).indexOf(this.selected.value ?? '');
    return entry >= 0 ? { entry } : this.showsHeat.value ? 'heat' : undefined;
  }

  /** Whether the result is that of the present settings. */
  get isCurrent(): boolean {
    const { progress, error, resume } = this.activity;
    return this.result !== undefined && progress.value === undefined && !error.value && !resume.value;
  }

  clear(): void {
    this.reduction.value = this.draft.value = this.selected.value = undefined;
  }
}
