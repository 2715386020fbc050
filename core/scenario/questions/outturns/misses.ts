import { z } from 'zod';
import { figure, plainText, type Block, type Colour, type Figure, type TableRow } from '../../../blocks/blocks';
import { valuesOn } from '../../../data/frame';
import { periodAt, periodsPerYear } from '../../../data/period';
import type { SeriesResult } from '../../../job/results';
import { addFactorOf } from '../../../model/companions';
import { addFactorsThatFit } from '../../../model/residuals';
import { lastOutturnFinder, outturnsOn, sharedObservations, withOutturns } from '../../actuals';
import { leadOf, type ComparedScenario, type Comparison } from '../../comparison';
import { datatypes } from '../../datatypes';
import { indicatorOf, seriesOf } from '../../indicator';
import { indexesIn, seriesAt } from '../../periods';
import { modelOf } from '../../setup';
import { behaviouralIn, ruleInWords, type AddFactorsStep } from '../../steps/add-factors';
import { usualMiss } from '../../steps/goals/instruments';
import { unusualMove } from '../../steps/goals/unusual';
import { isBlank, kindOf } from '../../steps/list';
import { defineQuestion } from '../question';
import { requestSchema } from '../request';

/** Of a variable's new outturns, the one that was least expected. */
export interface Miss {
  name: string;
  label: string;
  period: string;
  unit?: string;
  forecast: Figure;
  outturn: Figure;
  /** Only an equation with an add factor can miss: by so many times its usual miss, and the rule that carries that on. */
  equation?: { sigmas: Figure; rule?: string };
}

export interface AddFactorPaths {
  name: string;
  colour: Colour;
  actualsEnd: string;
  now: SeriesResult;
  before: SeriesResult;
}

function missesOf(scenario: ComparedScenario, comparison: Comparison): Miss[] {
  const { setup, frame, observed = [], origin } = scenario;
  const { against } = comparison;
  const { timeline } = frame;
  const happened = withOutturns(scenario);
  const rules = (origin?.steps ?? []).filter(
    (step): step is AddFactorsStep => kindOf(step).key === 'addFactors' && !isBlank(step),
  );
  const ruleOf = new Map(
    rules.flatMap((step) => behaviouralIn(setup, step.addFactors).map(({ name }) => [name, ruleInWords(step)])),
  );
  const fresh = outturnsOn(timeline, observed.slice(sharedObservations(scenario, against)));
  const misses = Array.from(fresh).flatMap(([name, cells]) => {
    const indicator = indicatorOf(name, { datatype: datatypes.outlook }, comparison);
    const [forecast, outturn] = [against.frame, happened].map((one) => seriesOf(indicator, one, one, timeline));
    const addFactor = addFactorOf(modelOf(setup), name);
    const [now, before] = [frame, against.frame].map((one) => valuesOn(timeline, one, addFactor ?? name));
    const usual = addFactor ? usualMiss(setup, name) : NaN;
    const sigmasAt = (t: number): number => (now[t] - before[t]) / usual;
    // Where the equation never missed by much, its drivers explain the surprise, and the largest of those is shown.
    const missAt = (t: number): number => (Math.abs(sigmasAt(t)) > 1 ? Math.abs(sigmasAt(t)) : 0);
    const surpriseAt = (t: number): number => Math.abs(outturn[t] - forecast[t]) || 0;
    const [t] = [...cells.keys()]
      .filter((index) => index >= setup.window.start)
      .sort((a, b) => missAt(b) - missAt(a) || surpriseAt(b) - surpriseAt(a));
    if (t === undefined) return [];
    const equation = addFactor ? { sigmas: figure(sigmasAt(t)), rule: ruleOf.get(name) } : undefined;
    const { label, brief: unit } = indicator;
    return [
      {
        name,
        label,
        unit,
        period: periodAt(timeline, t),
        forecast: figure(forecast[t]),
        outturn: figure(outturn[t]),
        equation,
      },
    ];
  });
  const size = ({ equation }: Miss): number => (equation ? Math.abs(equation.sigmas ?? 0) : -1);
  return misses.sort((a, b) => size(b) - size(a));
}

/** Before the window, the add factor is what the equation missed by. */
function pathsOf(name: string, scenario: ComparedScenario, against: ComparedScenario): AddFactorPaths | undefined {
  const { setup, frame, observed } = scenario;
  const addFactor = addFactorOf(modelOf(setup), name);
  if (!addFactor) return undefined;
  const { timeline } = frame;
  const [last, years] = [lastOutturnFinder(setup, observed)(name), periodsPerYear[timeline.frequency]];
  const reach = years === 1 ? 8 : 3 * years;
  const indexes = indexesIn({ start: Math.max(0, last - reach), end: Math.min(setup.window.end, last + reach) });
  const fits = addFactorsThatFit(modelOf(setup), frame, name, { start: 0, end: setup.window.start - 1 });
  const now = valuesOn(timeline, frame, addFactor).map((value, t) => fits[t] ?? value);
  const before = valuesOn(timeline, against.frame, addFactor).map((value, t) => (t < setup.window.start ? NaN : value));
  return {
    name,
    colour: typeof scenario.colour === 'number' ? scenario.colour : 'ink',
    actualsEnd: periodAt(timeline, last),
    now: seriesAt(timeline, indexes, now),
    before: seriesAt(timeline, indexes, before),
  };
}

/** Where the new outturns differ from the forecast before, the largest miss of an equation first. */
export const misses = defineQuestion({
  /** The add factor of `variable` is drawn; by default, that of the largest miss. */
  schema: requestSchema('misses', { variable: z.string().optional() }),
  answer({ variable }, comparison) {
    const scenario = leadOf(comparison);
    const found = missesOf(scenario, comparison);
    const drawn = variable?.toUpperCase() ?? found.at(0)?.name;
    return { misses: found, addFactor: drawn ? pathsOf(drawn, scenario, comparison.against) : undefined };
  },
  present({ misses, addFactor }, _, { id, scenario, against, describe }): Block[] {
    if (misses.length === 0)
      return [plainText(id, [`${scenario} has no new outturns for the forecast periods since ${against}.`])];
    const rowOf = ({ name, label, unit, period, forecast, outturn, equation }: Miss): TableRow => {
      const sigmas = equation?.sigmas ?? null;
      const tone = Math.abs(sigmas ?? 0) > unusualMove ? ('warning' as const) : undefined;
      const carried = equation ? (equation.rule ?? `are as in ${against}`) : '';
      return {
        key: name,
        cells: [
          unit ? `${label}, ${unit}` : label,
          period,
          ...[forecast, outturn].map((value) => ({ value, decimals: unit?.startsWith('%') ? 2 : undefined })),
          equation ? { value: sigmas, suffix: sigmas === null ? '' : '×', tone } : '',
          carried,
        ],
      };
    };
    const [equations, others] = [misses.filter(({ equation }) => equation), misses.filter(({ equation }) => !equation)];
    const caption: TableRow[] =
      equations.length > 0 && others.length > 0 ? [{ cells: ['Assumptions and identities'], style: 'caption' }] : [];
    const columns = [
      { label: 'Variable' },
      { label: 'Period' },
      { label: against },
      { label: 'Outturn' },
      { label: 'Equation’s miss', decimals: 1 },
      { label: 'Later add factors' },
    ];
    const foot = `An equation’s miss is the surprise that its drivers do not explain, as a multiple of its usual miss. Over ${unusualMove}× is unusual.`;
    const table: Block = {
      type: 'table',
      id,
      title: 'Where the model missed',
      foot,
      columns,
      rows: [...equations.map(rowOf), ...caption, ...others.map(rowOf)],
    };
    if (!addFactor) return [table];
    const { name, colour, now, before, actualsEnd } = addFactor;
    // What is left of a faded add factor would label its line with a figure such as 3e-7.
    const floor = 1e-3 * Math.max(...Object.values(now).map((value) => Math.abs(value ?? 0)));
    const drawn = (path: SeriesResult) =>
      Object.values(path).map((value) => (value && Math.abs(value) < floor ? 0 : value));
    const series = [
      { label: against, values: drawn(before), colour: 'baseline' as const, dashed: true },
      { label: scenario, values: drawn(now), colour },
    ];
    const panel = { form: 'series' as const, x: Object.keys(now), series, zeroLine: true, actualsEnd };
    return [
      table,
      {
        type: 'chart',
        id: `${id}-add-factor`,
        title: `The add factor of ${describe(name)}`,
        subtitle: 'In the units of its equation',
        panels: [panel],
        columns: 1,
        size: 'small',
        legend: true,
      },
    ];
  },
});
