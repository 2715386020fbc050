import { plainText, type Block, type Figure, type SeriesPanel } from '../blocks/blocks';
import { Refusal, unlessRefused } from '../common/refusal';
import type { Progress } from '../common/progress';
import type { ComparedScenario } from './comparison';
import { effectIndicators, effectYears, yearlyEffects } from './effects';
import { solveScenario } from './solve-scenario';
import type { Step } from './steps/list';

export interface Variants {
  name: string;
  steps: Step[];
  /** The baselines, of any model, that the steps are applied to. */
  bases: ComparedScenario[];
  variables: string;
  year?: string;
}

/** An effect that is shown as 0.00 has no sign to speak of. */
const negligible = 0.005;

function verdict(figures: Figure[]) {
  const known = figures.filter((value) => value !== null);
  if (known.length < Math.max(2, figures.length))
    return known.length < 2 ? '' : { value: 'Not known for all', tone: 'warning' as const };
  const signs = new Set(known.map((value) => (Math.abs(value) < negligible ? 0 : Math.sign(value))));
  if (signs.has(1) && signs.has(-1)) return { value: 'No: the sign changes', tone: 'bad' as const };
  if (signs.has(0))
    return signs.size === 1 ? 'No effect in any' : { value: 'No: none in some', tone: 'warning' as const };
  const sizes = known.map(Math.abs);
  const isAlike = Math.max(...sizes) <= 2 * Math.min(...sizes);
  return isAlike
    ? { value: `Yes: ${signs.has(1) ? 'up' : 'down'} in all`, tone: 'good' as const }
    : { value: 'In sign, but not in size', tone: 'warning' as const };
}

/** One scenario's effect under each of several baselines, each against its own. The first says how variables are measured. */
export function variantBlocks({ name, steps, bases, variables, year }: Variants, progress: Progress): Block[] {
  const alone = (base: ComparedScenario) => ({
    document: base.setup.document,
    window: base.setup.window,
    against: base,
    scenarios: [],
  });
  const indicators = effectIndicators(variables, alone(bases[0]));
  const notes: string[] = [];
  const runs = bases.map((base, i) => {
    progress(i / bases.length, `Solving on “${base.name}”`);
    try {
      const { frame, warnings } = solveScenario(base.setup, base, { name, steps });
      notes.push(...warnings.map(({ step, message }) => `On “${base.name}”, step ${step}: ${message}`));
      const [years, pair] = [effectYears(alone(base)), { frame, end: base.setup.window.end, against: base.frame }];
      const effects = indicators.map((one) => unlessRefused(() => yearlyEffects(pair, [one], alone(base))[0]));
      return (row: number, at: string): Figure => effects[row]?.[years.indexOf(at)] ?? null;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      notes.push(`It cannot be solved on “${base.name}”. ${error.message}`);
      return (): Figure => null;
    }
  });

  const years = effectYears(alone(bases[0]));
  const shown = year && years.includes(year) ? year : years[years.length - 1];
  const panels = indicators.slice(0, 12).map(({ name: key, label: title, unit }, row): SeriesPanel => ({
    ...{ form: 'series', key, title, unit, x: years, zeroLine: true },
    series: runs.map((run, i) => ({ label: bases[i].name, colour: i, values: years.map((at) => run(row, at)) })),
  }));
  const rows = indicators.map(({ name: key, label, brief = '' }, row) => {
    const figures = runs.map((run) => run(row, shown));
    return { key, cells: [label, brief, ...figures, verdict(figures)] };
  });
  const columns = ['Variable', 'Unit', ...bases.map((base) => base.name), 'Does it hold?'].map((label) => ({
    label,
    decimals: 2,
  }));
  return [
    ...(notes.length > 0 ? [plainText('warnings', notes, { tone: 'warning' })] : []),
    {
      ...{ type: 'table', id: 'variants', title: `The effect of “${name}” under each baseline`, columns, rows },
      subtitle: `Each against its own baseline · ${shown}`,
      foot: 'An effect holds if it has the same sign under every baseline, and the largest is at most twice the smallest.',
    },
    { type: 'chart', id: 'variants-chart', title: 'The effect over time', size: 'small', legend: true, panels },
  ];
}
