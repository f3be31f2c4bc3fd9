import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { paletteToHex, parseHexColour } from '../../core/colour/hex.js';
import { formatCount } from '../../core/units.js';
import { PALETTE_FORMATS } from '../../formats/palette/write.js';
import { Icon, IconButton } from '../components/icons.js';
import { Menu, Section } from '../components/parts.js';
import { addColour, exportPalette, removeColour, replaceColour, toggleLock } from './palette-edits.js';
import { BUILT } from './recipe.js';
import { picking, side } from './state.js';

const percentOf = (share: number): string =>
  `${share > 0 && share < 0.0001 ? '<0.01' : (100 * share).toFixed(share < 0.1 ? 2 : 1)}%`;

function Selection({
  colour,
  share,
  removable,
}: {
  colour: string;
  share: number;
  removable: boolean;
}): JSX.Element {
  const { palette, keep } = side.value.recipe.value;
  function type({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const levels = parseHexColour(input.value.trim());
    if (levels) replaceColour(colour, paletteToHex(Uint8Array.from(levels))[0]);
    else input.value = colour;
  }
  return (
    <div class="row">
      <input
        type="color"
        aria-label="Edit the colour"
        value={colour.slice(0, 7)}
        onChange={(event) => replaceColour(colour, event.currentTarget.value + colour.slice(7))}
      />
      <input
        key={colour}
        type="text"
        class="hex"
        aria-label="Hex value"
        defaultValue={colour}
        spellcheck={false}
        onChange={type}
      />
      <span class="grow hint">{percentOf(share)}</span>
      <IconButton
        icon="lock"
        label="Lock the colour"
        pressed={keep.includes(colour)}
        disabled={palette !== BUILT}
        onClick={() => toggleLock(colour)}
      />
      <IconButton
        icon="remove"
        label="Remove the colour"
        disabled={!removable}
        onClick={() => removeColour(colour)}
      />
    </div>
  );
}

/** The arrow keys move among the swatches, so that all of them are one stop for Tab. */
function moveFocus(event: KeyboardEvent, columns: number): void {
  const step = (
    { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns } as Partial<Record<string, number>>
  )[event.key];
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  if (!step) return;
  event.preventDefault();
  buttons[buttons.indexOf(event.target as HTMLButtonElement) + step]?.focus();
}

export function PalettePanel(): JSX.Element | null {
  const newColour = useRef<HTMLInputElement>(null);
  const { result, selected, recipe } = side.value;
  if (!result) return null;
  const colours = paletteToHex(result.palette);
  const total = result.counts.reduce((sum, count) => sum + count);
  const chosen = colours.indexOf(selected.value ?? '');
  const listed = colours.length <= 16;
  const columns = listed ? 2 : colours.length <= 72 ? 12 : 20;
  const tools = (
    <div class="row tight">
      <IconButton
        icon="pick"
        label="Pick a colour from the image to keep"
        pressed={picking.value}
        onClick={() => (picking.value = !picking.value)}
      />
      <IconButton icon="plus" label="Add a colour" onClick={() => newColour.current?.click()} />
      <input
        ref={newColour}
        type="color"
        class="unseen"
        aria-label="New colour"
        tabIndex={-1}
        onChange={(event) => addColour(event.currentTarget.value, true)}
      />
      <Menu
        label="Export palette"
        shortLabel="Export"
        choices={PALETTE_FORMATS.map(({ title, extension }) => ({
          value: extension,
          label: `${title} (.${extension})`,
        }))}
        onPick={exportPalette}
      />
    </div>
  );

  return (
    <Section title={formatCount(colours.length, 'colour')} tools={tools}>
      <div
        class={listed ? 'swatches listed' : 'swatches'}
        style={{ '--columns': columns }}
        role="group"
        aria-label="Palette"
        onKeyDown={(event) => moveFocus(event, columns)}
      >
        {colours.map((colour, entry) => {
          const share = percentOf(result.counts[entry] / total);
          return (
            <button
              key={entry}
              title={`${colour} ${share}`}
              aria-label={`${colour} ${share}`}
              aria-pressed={entry === chosen}
              tabIndex={entry === Math.max(0, chosen) ? 0 : -1}
              onClick={() => (selected.value = entry === chosen ? undefined : colour)}
            >
              <span class="chip" style={{ '--colour': colour }}>
                {recipe.value.palette === BUILT && recipe.value.keep.includes(colour) && <Icon name="lock" />}
              </span>
              {listed && <code>{colour}</code>} {listed && <span class="hint">{share}</span>}
            </button>
          );
        })}
      </div>
      {chosen >= 0 ? (
        <Selection
          colour={colours[chosen]}
          share={result.counts[chosen] / total}
          removable={colours.length > 1}
        />
      ) : (
        <p class="hint">
          {picking.value
            ? 'Click the image to keep that colour.'
            : 'Choose a colour to find it or change it.'}
        </p>
      )}
    </Section>
  );
}
