import { counted, listInWords } from '../../common/words';
import { plainText, type Block, type Cell } from '../../blocks/blocks';
import type { Changes } from '../changes';

const mostListed = 200;

function sentences({ columns, rows, cells }: Changes): string[] {
  const total = (kind: 'revised' | 'filled' | 'emptied'): number =>
    cells.reduce((sum, column) => sum + column[kind], 0);
  const counts = (['revised', 'filled', 'emptied'] as const).flatMap((kind) =>
    total(kind) > 0 ? `${counted(total(kind), 'cell')} ${kind}` : [],
  );
  const names = cells.map(({ name }) => name);
  const lines = counts.length > 0 ? [`${listInWords(counts)}, in ${listInWords(names, 4)}.`] : [];
  for (const how of ['added', 'removed'] as const) {
    const { count, first, last } = rows[how];
    if (count > 0) lines.push(`${counted(count, 'row')} ${how}: ${count === 1 ? first : `from ${first} to ${last}`}.`);
    if (columns[how].length > 0)
      lines.push(`${counted(columns[how].length, 'column')} ${how}: ${listInWords(columns[how], 6)}.`);
  }
  return lines.length > 0 ? lines : ['No figure has changed.'];
}

/** In full, since a revision may lie in the last digit. */
const exactly = (value: string | number | null): Cell =>
  typeof value === 'number'
    ? { value, decimals: Math.min(8, String(Number(value.toPrecision(10))).split('.')[1]?.length ?? 0) }
    : value;

export function presentChanges(changes: Changes): Block[] {
  const summary = plainText('changes', sentences(changes), { title: 'What changed' });
  if (changes.cells.length === 0) return [summary];
  const listed = changes.cells
    .flatMap(({ name, cells }) => cells.map((cell) => ({ name, ...cell })))
    .slice(0, mostListed);
  const total = changes.cells.reduce((sum, { revised, filled, emptied }) => sum + revised + filled + emptied, 0);
  const byVariable: Block = {
    type: 'table',
    id: 'changes-by-variable',
    title: 'By variable',
    columns: [
      { label: 'Variable' },
      ...['Revised', 'Filled', 'Emptied'].map((label) => ({ label, decimals: 0 })),
      { label: 'Largest revision' },
      { label: 'At' },
    ],
    rows: changes.cells.map(({ name, revised, filled, emptied, largest }) => ({
      cells: [name, revised, filled, emptied, exactly(largest?.by ?? null), largest?.row ?? ''],
    })),
  };
  const byCell: Block = {
    type: 'table',
    id: 'changes-by-cell',
    title: 'Cell by cell',
    foot: listed.length < total ? `${listed.length} of ${counted(total, 'changed cell')} are listed.` : undefined,
    columns: ['Variable', 'Row', 'Before', 'After'].map((label) => ({ label })),
    rows: listed.map(({ name, row, before, after }) => ({ cells: [name, row, exactly(before), exactly(after)] })),
  };
  return total > 10 ? [summary, byVariable, byCell] : [summary, byCell];
}
