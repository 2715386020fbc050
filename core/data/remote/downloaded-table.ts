import { valuesOn } from '../frame';
import { periodsOf, type Frequency } from '../period';
import type { Column, Table } from '../table';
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
    const timeline = { frequency, first, length };
    const columns = own.map(({ row: { model_varname: name, full_name }, series }): Column => {
      const values = valuesOn(timeline, { ...series, columns: new Map([[name, series.values]]) }, name);
      return { name, type: 'number', values, description: full_name || undefined, unit: series.unit };
    });
    const time: Column = { name: 'period', type: 'period', values: periodsOf(timeline) };
    return [frequency, { rows: length, columns: [time, ...columns], warnings: [] }];
  });
  return new Map(tables);
}
