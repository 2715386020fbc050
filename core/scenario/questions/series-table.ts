import type { TableBlock } from '../../blocks/blocks';
import type { SeriesResult } from '../../job/results';
import { rangeInWords } from '../periods';
import type { Wording } from './question';

/** A row for each variable's series, with the periods across. */
export function seriesTable(
  rows: [string, SeriesResult][],
  measure: string,
  { id, scenario, describe }: Wording,
  decimals?: number,
): TableBlock {
  const periods = Object.keys(rows[0]?.[1] ?? {});
  return {
    type: 'table',
    id,
    subtitle: `${scenario} · ${measure} · ${rangeInWords(periods)}`,
    columns: [{ label: 'Variable' }, ...periods.map((label) => ({ label, decimals }))],
    rows: rows.map(([name, series]) => ({ key: name, cells: [describe(name), ...periods.map((one) => series[one])] })),
  };
}
