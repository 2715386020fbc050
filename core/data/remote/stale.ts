import { lastMonthOf, ordinalAt, periodAt } from '../period';
import type { DictionaryRow } from './dictionary';
import type { DownloadedSeries } from './series';

/** The months by which a series that is still kept up may lag behind. EDGAR adds a year each autumn. */
const usualDelay = ({ source, timeline }: DownloadedSeries): number =>
  source === 'edgar' ? 23 : timeline.frequency === 'annual' ? 27 : 9;

function adviceFor({ dataset_id: id }: DictionaryRow, source: DownloadedSeries['source']): string {
  if (source === 'edgar') return 'EDGAR may have a newer release: put its address into the dictionary.';
  return id.toLowerCase() === 'prc_hicp_midx'
    ? 'Eurostat has replaced prc_hicp_midx by prc_hicp_minr, with the dimension coicop18 and the code TOTAL for CP00.'
    : `Download it again, or see whether Eurostat has replaced ${id} or one of its codes.`;
}

/** A retired dataset still answers, and would cut short every sample that uses it. */
export function staleWarning(row: DictionaryRow, series: DownloadedSeries, now = new Date()): string | undefined {
  const { timeline, source } = series;
  const last = timeline.length - 1;
  const months =
    now.getFullYear() * 12 + now.getMonth() - lastMonthOf({ ...timeline, ordinal: ordinalAt(timeline, last) });
  if (months <= usualDelay(series)) return undefined;
  return `${row.model_varname} ends in ${periodAt(timeline, last)}, which is long ago. ${adviceFor(row, source)}`;
}
