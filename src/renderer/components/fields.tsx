/** Form controls. Each has a visible label, or a name for assistive technology where it sits in a toolbar. */
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

export interface Choice<Value extends string> {
  value: Value;
  label: ComponentChildren;
  title?: string;
  disabled?: boolean;
}

interface Control<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  disabled?: boolean;
  hint?: string;
}

export function plainChoices<Value extends string>(values: readonly Value[]): Choice<Value>[] {
  return values.map((value) => ({ value, label: value }));
}

export function Field({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: string;
  children: (id: string) => ComponentChildren;
}): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children(id)}
      {hint && <p class="hint">{hint}</p>}
    </div>
  );
}

export function Select<Value extends string>(
  props: Control<Value> & { choices: readonly Choice<Value>[] },
): JSX.Element {
  const { value, onChange, choices, disabled } = props;
  return (
    <Field label={props.label} hint={props.hint}>
      {(id) => (
        <select
          id={id}
          value={value}
          disabled={disabled}
          onChange={(event) => onChange(event.currentTarget.value as Value)}
        >
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value} disabled={choice.disabled}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface Range {
  min: number;
  max: number;
  step?: number | 'any';
}

/** A number box that passes on only values in its range, and falls back to the last good one when left. */
export function NumberInput(
  props: Omit<Control<number>, 'label'> & Range & { id?: string; name?: string },
): JSX.Element {
  const { id, name, value, onChange, min, max, step = 1, disabled } = props;
  const box = useRef<HTMLInputElement>(null);
  // What is being typed is left alone, unless the value is changed from elsewhere, as by undoing.
  useLayoutEffect(() => {
    if (box.current && box.current.valueAsNumber !== value) box.current.value = String(value);
  }, [value]);
  return (
    <input
      {...{ id, min, max, step, disabled }}
      type="number"
      aria-label={name}
      ref={box}
      onInput={({ currentTarget: input }) =>
        input.value !== '' && input.validity.valid && onChange(input.valueAsNumber)
      }
      onBlur={({ currentTarget: input }) => (input.value = String(value))}
    />
  );
}

/** A slider with a number box. On a `logarithmic` one, each doubling takes the same travel. */
export function Slider(props: Control<number> & Range & { logarithmic?: boolean }): JSX.Element {
  const { label, hint, value, onChange, min, max, step = 1, disabled, logarithmic } = props;
  const toTrack = logarithmic ? Math.log2 : Number;
  const slide = (position: number): void => {
    const wanted = logarithmic ? Math.round(2 ** position) : position;
    // Among small values a notch is less than 1, and must still move.
    onChange(
      wanted === value && Math.abs(position - toTrack(value)) > 0.06
        ? value + Math.sign(position - toTrack(value))
        : wanted,
    );
  };
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <div class="slider">
          <input
            type="range"
            aria-label={`${label} slider`}
            aria-valuetext={String(value)}
            min={toTrack(min)}
            max={toTrack(max)}
            step={logarithmic ? 'any' : step}
            value={toTrack(value)}
            disabled={disabled}
            onInput={(event) => slide(event.currentTarget.valueAsNumber)}
          />
          <NumberInput {...{ id, value, onChange, min, max, step, disabled }} />
        </div>
      )}
    </Field>
  );
}

export function Segmented<Value extends string>({
  label,
  value,
  onChange,
  choices,
}: Control<Value> & { choices: readonly Choice<Value>[] }): JSX.Element {
  const name = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={label}>
      {choices.map((choice) => (
        <label key={choice.value} title={choice.title}>
          <input
            type="radio"
            name={name}
            aria-label={choice.title}
            checked={choice.value === value}
            disabled={choice.disabled}
            onChange={() => onChange(choice.value)}
          />
          <span>{choice.label}</span>
        </label>
      ))}
    </div>
  );
}

export function Check({ label, value, onChange, disabled, hint }: Control<boolean>): JSX.Element {
  return (
    <label class="check" title={hint}>
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>{label}</span>
    </label>
  );
}
