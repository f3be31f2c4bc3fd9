import type { JSX } from 'preact';
import { SAMPLER_NAMES } from '../../core/trace/trace.js';
import { Check, Select, Slider } from '../components/fields.js';
import { Table, titleCase } from '../components/parts.js';
import { TextField } from '../components/text-field.js';
import { changeSource, loaded, tracing, type OpenGrid, type OpenTable } from './source.js';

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

function NoData({ value }: { value: string }): JSX.Element {
  return (
    <TextField
      label="No data"
      blank="such as -9999"
      value={value}
      onChange={(nodata) => changeSource({ nodata })}
    />
  );
}

export function HoleControls({ grid }: { grid: OpenGrid }): JSX.Element {
  const own = loaded.value?.names
    .slice(loaded.value.dimensions)
    .map((name) => name.replace(/^band |^value$/, '') || 1);
  return (
    <>
      <TextField
        label="Channels"
        blank={own?.join(', ')}
        value={grid.channels}
        onChange={(channels) => changeSource({ channels })}
      />
      <NoData value={grid.nodata} />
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
      changeSource({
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
    changeSource({ picked: { ...picked, values: spare.slice(0, Number(kind)) } });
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
      {[...where, ''].map((condition, at) => (
        <TextField
          key={`${at} of ${where.length}`}
          label={at === 0 ? 'Only rows' : 'And'}
          blank="column=value, <, >, !="
          value={condition}
          onChange={(text) => changeSource({ where: where.toSpliced(at, 1, ...(text ? [text] : [])) })}
        />
      ))}
      <NoData value={table.nodata} />
      <Select
        label="Decimal mark"
        choices={marks}
        value={decimal}
        onChange={(value) => changeSource({ decimal: value })}
      />
      <Check
        label="x is a longitude, and wraps round"
        value={table.longitude ?? loaded.value?.longitude ?? false}
        onChange={(longitude) => changeSource({ longitude })}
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
