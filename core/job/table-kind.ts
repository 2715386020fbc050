import { z } from 'zod';
import { counted } from '../common/words';
import { dataReferenceSchema, readOptionsSchema } from '../data/reference';
import { summariseNumbers } from '../data/present/variables';
import type { Column } from '../data/table';
import { figure, type Block, type TableRow } from '../blocks/blocks';
import { defineKind } from './kind';

interface ColumnResult {
  type: Column['type'];
  values: (string | number | null)[];
  description?: string;
  unit?: string;
}

export interface TableResult {
  rows: number;
  columns: Record<string, ColumnResult>;
  /** The columns' names in the file's order, which an object does not keep for names such as "2020". */
  order: string[];
  warnings: string[];
}

const rowsShown = 200;

function columnResult(column: Column): ColumnResult {
  const { type, description, unit } = column;
  const values = column.type === 'number' ? Array.from(column.values, figure) : column.values;
  return { type, values, ...(description && { description }), ...(unit && { unit }) };
}

function summaryRow(name: string, { type, values }: ColumnResult): TableRow {
  const present = values.filter((value) => value !== null);
  const about = [name, type, present.length, values.length - present.length];
  if (type !== 'number') return { key: name, cells: [...about, '', '', ''] };
  const { mean, minimum, maximum } = summariseNumbers(Float64Array.from(present, Number));
  return { key: name, cells: [...about, ...[mean, minimum, maximum].map(figure)] };
}

function present({ rows, columns, order }: TableResult): Block[] {
  const shown = Math.min(rows, rowsShown);
  // Years and other whole numbers are labels as often as amounts, so they are shown as they were written.
  const isWhole = order.map((name) => columns[name].values.every((value) => value === null || Number.isInteger(value)));
  const cell = (value: string | number | null, j: number) =>
    isWhole[j] && value !== null && Number(value) < 10_000 ? String(value) : value;
  return [
    {
      type: 'table',
      id: 'columns',
      title: 'Columns',
      subtitle: `${counted(rows, 'row')}, ${counted(order.length, 'column')}`,
      columns: [
        { label: 'Column' },
        { label: 'Type' },
        { label: 'Values', decimals: 0 },
        { label: 'Missing', decimals: 0 },
        { label: 'Mean' },
        { label: 'Lowest' },
        { label: 'Highest' },
      ],
      rows: order.map((name) => summaryRow(name, columns[name])),
    },
    {
      type: 'table',
      id: 'data',
      title: 'Data',
      foot: shown < rows ? `The first ${shown} of ${counted(rows, 'row')}.` : undefined,
      columns: order.map((label) => ({ label })),
      rows: Array.from({ length: shown }, (_, row) => ({
        cells: order.map((name, j) => cell(columns[name].values[row], j)),
      })),
      chunk: 8,
    },
  ];
}

export const table = defineKind({
  schema: readOptionsSchema.extend({ kind: z.literal('table'), data: dataReferenceSchema }),
  load({ kind, data, ...options }, sources) {
    const reference = typeof data === 'string' ? { path: data } : data;
    return sources.table({ ...options, ...reference });
  },
  run: (_job, { rows, columns, warnings }): TableResult => ({
    rows,
    columns: Object.fromEntries(columns.map((column) => [column.name, columnResult(column)])),
    order: columns.map((column) => column.name),
    warnings,
  }),
  present,
});
