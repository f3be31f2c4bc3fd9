import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Field } from './fields.js';

interface Props {
  label: string;
  value: string;
  onChange: (value: string) => void;
  /** What an empty box stands for, or an example. */
  blank?: string;
  hint?: string;
}

/** It takes effect when it is left, or on Enter. */
export function TextField({ label, value, onChange, blank, hint }: Props): JSX.Element {
  const box = useRef<HTMLInputElement>(null);
  // What is being typed is left alone, unless the value is changed from elsewhere.
  useLayoutEffect(() => void (box.current!.value = value), [value]);
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <input
          ref={box}
          id={id}
          type="text"
          placeholder={blank}
          onChange={({ currentTarget }) => onChange(currentTarget.value.trim())}
        />
      )}
    </Field>
  );
}
