import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import type { DictionaryRow } from './dictionary';
import type { Download } from './obtain';
import type { DownloadedSeries } from './series';
import type { ServiceSettings } from './services';

export function edgarReader(_download: Download, _settings: ServiceSettings) {
  return async (_row: DictionaryRow, _guarded: unknown, _progress: Progress): Promise<DownloadedSeries> => {
    throw new Refusal('EDGAR cannot be read by this version yet.');
  };
}
