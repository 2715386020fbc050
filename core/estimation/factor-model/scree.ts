import type { SeriesResult } from '../../job/results';
import type { ChartBlock, Figure, Picked, SeriesPanel, TableBlock } from '../../blocks/blocks';
import { figuresAt } from '../present/panel-fit';
import { allCriteria, criterionInWords, type Dimensions } from './criteria';

const section = 'Number of factors';
const leastBars = 12;

/** The criteria that chose each number, from the smallest number up. */
function criteriaByChoice(dimensions: Dimensions): [choice: number, criteria: string[]][] {
  const byChoice = new Map<number, string[]>();
  for (const criterion of allCriteria) {
    const choice = dimensions[criterion];
    if (typeof choice === 'number') byChoice.set(choice, [...(byChoice.get(choice) ?? []), criterion]);
  }
  return [...byChoice].sort(([a], [b]) => a - b);
}

/** "PC1–3, ED": a whole family is named once, so that a long list fits beside its line. */
function briefly(criteria: string[]): string {
  return criteria
    .join(', ')
    .replace(/\b(PC|IC|IPC)1, \1[2], \1[3]/g, (_, family) => `${family}1–3`)
    .replace('ABC.IC1, ABC.IC2', 'ABC.IC1–2');
}

/** Each component's share of the variance, with the criteria's choices marked and the first `used` in colour. */
export function screeChart(shares: number[], dimensions: Dimensions, used: number, of: string): ChartBlock {
  const choices = criteriaByChoice(dimensions);
  const last = Math.min(shares.length, Math.max(leastBars, used + 2, ...choices.map(([choice]) => choice + 2)));
  // The place of no factor has an empty bar, so that it can be marked and clicked.
  const heights = [0, ...shares.slice(0, last).map((share) => 100 * share)];
  const only = (kept: (k: number) => boolean): Figure[] => heights.map((height, k) => (kept(k) ? height : null));
  return {
    type: 'chart',
    id: 'scree',
    section,
    title: 'Scree plot',
    subtitle: `Each component’s share of ${of}, %`,
    foot: choices.length > 0 ? 'A dashed line marks the number that the criteria named beside it choose.' : undefined,
    legend: true,
    panels: [
      {
        form: 'series',
        x: heights.map((_, k) => k),
        xLabel: 'Factors',
        stacked: true,
        series: [
          { label: 'Taken as factors', mark: 'bar', colour: 0, values: only((k) => k <= used) },
          { label: 'Left as noise', mark: 'bar', colour: 'baseline', values: only((k) => k > used) },
        ],
        markers: choices.map(([x, criteria]) => ({ x, label: briefly(criteria), colour: 'ink', dashed: true })),
      },
    ],
  };
}

export function criteriaTable(dimensions: Dimensions): TableBlock {
  return {
    type: 'table',
    id: 'criteria',
    section,
    title: 'What each criterion chooses',
    columns: [{ label: 'Criterion' }, { label: 'What it is' }, { label: 'Factors', decimals: 0 }],
    rows: allCriteria.flatMap((criterion) => {
      const choice = dimensions[criterion];
      if (choice === undefined) return [];
      const key = choice === null ? undefined : `${criterion} ${choice}`;
      return [{ key, cells: [criterion, criterionInWords[criterion], choice] }];
    }),
  };
}

/** The number of factors that a click on the scree plot or on a criterion stands for. */
export function pickedDimension({ block, x, key }: Picked): number | undefined {
  if (block === 'scree' && typeof x === 'number') return x;
  return block === 'criteria' && key ? Number(key.split(' ')[1]) : undefined;
}

export function factorPanels(factors: SeriesResult[], shares: Figure[], periods: string[]): SeriesPanel[] {
  return factors.map((factor, k) => ({
    form: 'series',
    title: `Factor ${k + 1}${shares[k] === null ? '' : ` (${(100 * shares[k]).toFixed(1)}%)`}`,
    x: periods,
    series: [{ label: `Factor ${k + 1}`, values: figuresAt(factor, periods), colour: k }],
    zeroLine: true,
  }));
}

/** The number that most criteria chose, and the smallest of several. */
export function commonestChoice(dimensions: Dimensions): number {
  return criteriaByChoice(dimensions).sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? 0;
}
