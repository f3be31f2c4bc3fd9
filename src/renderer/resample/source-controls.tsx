import type { JSX } from 'preact';
import { SAMPLER_NAMES } from '../../core/trace/trace.js';
import { Field, Select, Slider } from '../components/fields.js';
import { Table, titleCase } from '../components/parts.js';
import { changeTable, tracing, type OpenTable } from './source.js';

export function TraceControls(): JSX.Element {
  return (
    <>
      <Select
        label="Sampler"
        choices={SAMPLER_NAMES.map((value) => ({ value, label: titleCase(value) }))}
        {...tracing.bind('sampler')}
      />
      <Slider label="Rays" min={16} max={2_000_000} logarithmic {...tracing.bind('samples')} />
    </>
  );
}

const NONE = '-1';

const nameOf = ({ columns }: OpenTable, column: number): string =>
  columns[column].name || `Column ${column + 1}`;

export function TableControls({ table }: { table: OpenTable }): JSX.Element {
  const { columns, picked, where, decimal } = table;
  const numeric = [...columns.keys()].filter((column) => columns[column].numeric);
  const choices = numeric.map((column) => ({ value: String(column), label: nameOf(table, column) }));
  const optional = [{ value: NONE, label: 'None' }, ...choices];
  const isColour = picked.values.length === 3;

  function Picker({
    label,
    group,
    place,
    required,
  }: {
    label: string;
    group: 'coords' | 'values';
    place: number;
    required?: boolean;
  }): JSX.Element {
    const pick = (value: string): void =>
      changeTable({
        picked: {
          ...picked,
          [group]: picked[group].toSpliced(place, 1, ...(value === NONE ? [] : [Number(value)])),
        },
      });
    return (
      <Select
        label={label}
        choices={required ? choices : optional}
        value={String(picked[group][place] ?? NONE)}
        onChange={pick}
      />
    );
  }
  function chooseKind(kind: string): void {
    const spare = [
      ...picked.values,
      ...numeric.filter((column) => !picked.coords.includes(column) && !picked.values.includes(column)),
      ...numeric,
      ...numeric,
    ];
    changeTable({ picked: { ...picked, values: spare.slice(0, Number(kind)) } });
  }
  const kinds = [
    { value: '1', label: 'One value' },
    { value: '3', label: 'A colour' },
    { value: '0', label: 'Positions only' },
  ];
  const marks = [
    { value: 'auto', label: 'Automatic' },
    { value: 'point', label: 'Point: 1.5' },
    { value: 'comma', label: 'Comma: 1,5' },
  ] as const;

  return (
    <>
      {['x', 'y', 'z'].map((axis, place) =>
        Picker({ label: axis, group: 'coords', place, required: place < 2 }),
      )}
      <Select label="Rows hold" choices={kinds} value={String(picked.values.length)} onChange={chooseKind} />
      {picked.values.map((_, place) =>
        Picker({
          label: isColour ? ['Red', 'Green', 'Blue'][place] : 'Value',
          group: 'values',
          place,
          required: true,
        }),
      )}
      <Field label="Only rows">
        {(id) => (
          <input
            id={id}
            type="text"
            placeholder="column=value"
            defaultValue={where}
            onChange={(event) => changeTable({ where: event.currentTarget.value.trim() })}
          />
        )}
      </Field>
      <Select
        label="Decimal mark"
        choices={marks}
        value={decimal}
        onChange={(value) => changeTable({ decimal: value })}
      />
    </>
  );
}

/** The first rows, with each picked column's role in its heading. */
export function TablePreview({ table }: { table: OpenTable }): JSX.Element {
  const { columns, preview, picked } = table;
  const roleOf = (column: number): string | undefined =>
    'xyz'[picked.coords.indexOf(column)] ??
    (picked.values.length === 3 ? ['red', 'green', 'blue'] : ['value'])[picked.values.indexOf(column)];
  const headings = columns.map((_, column) =>
    [...new Set([nameOf(table, column), roleOf(column)])].filter(Boolean).join(' → '),
  );
  return (
    <div class="drawer short">
      <Table label="The table's first rows" headings={headings}>
        {preview.map((row, at) => (
          <tr key={at}>
            {row.map((field, column) => (
              <td key={column} class={roleOf(column) ? undefined : 'hint'}>
                {field}
              </td>
            ))}
          </tr>
        ))}
      </Table>
    </div>
  );
}
