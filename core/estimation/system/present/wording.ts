import { listInWords } from '../../../common/words';
import { formatShare } from '../../../blocks/format';
import { entry } from '../columns';
import { regressorIsLogged, type ModuleOptions } from '../job';
import type { PeriodRange, SystemResult } from '../result';

export const labelOf = (result: SystemResult, name: string): string => entry(result.labels, name) ?? name;

export const moduleSection = (name: string): string => `Module ${name}`;

export const rangeInWords = ({ start, end }: PeriodRange): string => `${start} to ${end}`;

/** A full name may end with its unit in brackets, which a chart shows apart. */
export function panelHeading(result: SystemResult, name: string): { key: string; title: string; unit?: string } {
  const label = labelOf(result, name);
  const [, title = label, unit] = /^(.+?)\s+\(([^()]+)\)$/.exec(label) ?? [];
  return { key: name, title, unit };
}

export const rolesInWords = { endogenous: 'Estimated', identity: 'Identity', exogenous: 'Exogenous' };

const logsInWords = {
  both: 'all variables in logs',
  y: 'the outcome in logs',
  x: 'the regressors in logs',
  none: 'all variables in levels',
};

const familiesInWords = { impulse: 'outliers', step: 'steps', trend: 'changes of trend' };

export function optionsInWords(options: ModuleOptions, regressors: readonly string[] = []): string {
  const { form, logs, trend, maxAr, maxDl, saturation, reduction } = options;
  const exceptions = regressors.filter((name) => regressorIsLogged(options, name) !== ['both', 'x'].includes(logs));
  const but = exceptions.length > 0 ? ` (except ${listInWords(exceptions)})` : '';
  const shape = form === 'ecm' ? 'Error-correction form' : `Distributed lags ${trend ? 'with' : 'without'} a trend`;
  const families = listInWords(saturation?.indicators.map((type) => familiesInWords[type]) ?? []);
  return [
    `${shape}, ${logsInWords[logs]}${but}, lags up to ${maxAr} of the outcome and ${maxDl} of the regressors.`,
    saturation && families
      ? `Searched for ${families} at ${formatShare(saturation.significance)}.`
      : 'No search for breaks.',
    reduction
      ? `Terms were dropped unless significant at ${formatShare(reduction.significance)}.`
      : 'All terms were kept.',
  ].join(' ');
}
