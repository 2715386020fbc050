import { listInWords } from '../../common/words';
import type { Condition } from '../../data/filter';
import type { Effects } from '../formula/effect-names';
import type { EstimateSummary } from './coefficients';

export const effectsInWords: Record<Effects, string> = {
  twoways: 'unit and period effects',
  individual: 'unit effects',
  time: 'period effects',
  none: 'no fixed effects',
};

/** The choices that the kinds' checked jobs have in common, where they have them. */
export interface Settings {
  dataName?: string;
  filter?: Condition[];
  start?: string;
  end?: string;
  outcomeLags?: number[];
  instruments?: string[];
  restrictions?: string[];
  effects?: Effects;
  saturation?: { significance?: number } | null;
  reduction?: { significance?: number } | null;
  method?: string;
  errors?: string;
}

export const errorsInWords = {
  ordinary: 'Ordinary standard errors',
  white: 'White standard errors',
  neweyWest: 'Newey-West standard errors',
  clustered: 'Standard errors clustered by unit',
};

function conditionInWords({ column, min, max, in: only, notIn }: Condition): string {
  const parts = [
    only && listInWords(only.map(String), 3),
    notIn && `except ${listInWords(notIn.map(String), 3)}`,
    min !== undefined && `from ${min}`,
    max !== undefined && `to ${max}`,
  ];
  return [column, ...parts].filter(Boolean).join(' ');
}

/** The texts to which a filter narrows a column, such as the one country of a panel. */
export const singledOut = (filter: readonly Condition[] = []): string[] =>
  filter.flatMap(({ in: only = [] }) => (only.length === 1 && typeof only[0] === 'string' ? only[0] : []));

const inWords: Record<string, (job: Settings) => string | undefined> = {
  Data: ({ dataName }) => dataName,
  Filter: ({ filter }) => filter && (filter.map(conditionInWords).join('; ') || 'all rows'),
  Sample: ({ start, end }) => [start && `from ${start}`, end && `to ${end}`].filter(Boolean).join(' ') || 'all periods',
  'Lags of the outcome': ({ outcomeLags }) => outcomeLags && (outcomeLags.join(', ') || 'none'),
  Instruments: ({ instruments }) => instruments && (listInWords(instruments, 4) || 'none'),
  Restrictions: ({ restrictions }) => restrictions && (restrictions.join('; ') || 'none'),
  'Fixed effects': ({ effects }) => effects && effectsInWords[effects],
  'Significance for breaks': ({ saturation }) => saturation?.significance?.toString(),
  'Significance for terms': ({ reduction }) => reduction?.significance?.toString(),
  Method: ({ method }) => method,
  Errors: ({ errors }) => errors,
};

/** For each job, the choices in which the jobs differ, so that a reader can tell their columns apart. */
export function differingSettings(jobs: readonly Settings[]): EstimateSummary['statistics'][] {
  const differing = Object.entries(inWords).filter(
    ([, say]) => new Set(jobs.flatMap((job) => say(job) ?? [])).size > 1,
  );
  return jobs.map((job) => differing.map(([label, say]) => ({ label, value: say(job) ?? '' })));
}

/** Warnings for the dates of a sample that missing values have `moved`. */
export const movedDates = (first: string, last: string, moved: Pick<Settings, 'start' | 'end'>): string[] => [
  ...(moved.start ? [`The sample starts in ${first}, not ${moved.start}: before that a value is missing.`] : []),
  ...(moved.end ? [`The sample ends in ${last}, not ${moved.end}: after that a value is missing.`] : []),
];
