import { explorationSchema, type Exploration } from '../../../../core/estimation/series/explore/exploration';
import type { Option } from '../../../controls/options';
import { numberOptions, type Variables } from '../variables';

export interface ExploreProps {
  /** What is shown, and what of that the user chose. */
  exploration: Exploration;
  chosen: Partial<Exploration>;
  listed?: Variables;
}

export const viewOptions: Option<Exploration['view']>[] = [
  { value: 'chart', label: 'Chart' },
  { value: 'scatter', label: 'Scatter plot' },
  { value: 'correlations', label: 'Correlations' },
  { value: 'correlogram', label: 'Correlogram' },
  { value: 'unitRoots', label: 'Unit roots' },
  { value: 'cointegration', label: 'Cointegration' },
  { value: 'trend', label: 'Trend and cycle' },
  { value: 'seasons', label: 'Seasonal adjustment' },
];

export const measureOptions: Option<Exploration['measure']>[] = [
  { value: 'level', label: 'As they are' },
  { value: 'log', label: 'Logarithms' },
  { value: 'change', label: 'Changes' },
  { value: 'growth', label: 'Growth' },
  { value: 'yearly', label: 'Growth on a year before' },
];

export const poolsUnits = ({ view }: Exploration): boolean => view === 'scatter' || view === 'correlations';

/** Until the user picks variables, the one that they were on and, where the view compares, those after it. */
export function explorationOf(
  chosen: Partial<Exploration>,
  listed: Variables | undefined,
  current: string,
): Exploration {
  const view = listed && !listed.layout.time ? 'scatter' : 'chart';
  const asked = explorationSchema.safeParse({ view, ...chosen }).data ?? explorationSchema.parse({ view });
  const names = numberOptions(listed?.variables ?? []).map(({ value }) => value);
  const picked = asked.variables.filter((name) => names.includes(name));
  const count = { correlations: 8, scatter: 2, cointegration: 2 }[asked.view as string] ?? 1;
  const usual = [...new Set([current, ...names])].filter((name) => names.includes(name)).slice(0, count);
  return { ...asked, variables: picked.length > 0 ? picked : usual };
}
