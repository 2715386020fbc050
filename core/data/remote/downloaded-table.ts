import { frameToTable } from '../frame';
import type { Frequency } from '../period';
import type { Table } from '../table';
import type { DictionaryRow } from './dictionary';
import type { DownloadedSeries } from './series';

export interface Downloaded {
  row: DictionaryRow;
  series: DownloadedSeries;
}

/** A wide table for each frequency, with the dictionary's labels and the services' units. */
export function downloadedTables(all: readonly Downloaded[]): Map<Frequency, Table> {
  const frequencies = new Set(all.map(({ series }) => series.timeline.frequency));
  const tables = [...frequencies].map((frequency): [Frequency, Table] => {
    const own = all.filter(({ series }) => series.timeline.frequency === frequency);
    const first = Math.min(...own.map(({ series }) => series.timeline.first));
    const length = Math.max(...own.map(({ series: { timeline } }) => timeline.first + timeline.length)) - first;
    const columns = own.map(({ row, series }) => {
      const values = new Float64Array(length).fill(NaN);
      values.set(series.values, series.timeline.first - first);
      return [row.model_varname, values] as const;
    });
    const table = frameToTable({ timeline: { frequency, first, length }, columns: new Map(columns) });
    const labelled = table.columns.map((column, place) =>
      place === 0
        ? column
        : { ...column, description: own[place - 1].row.full_name || undefined, unit: own[place - 1].series.unit },
    );
    return [frequency, { ...table, columns: labelled }];
  });
  return new Map(tables);
}
