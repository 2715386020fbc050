import { z } from 'zod';
import { figure, type Figure } from '../../../blocks/blocks';
import { valuesOn, type Frame } from '../../../data/frame';
import { periodAt, periodsPerYear, type Span } from '../../../data/period';
import { yearRuleOf } from '../../../data/variable-kinds';
import { factsOf } from '../../../model/facts/facts';
import { actualsEndFinder } from '../../actuals';
import { leadOf, type Comparison } from '../../comparison';
import { datatypes, datatypeSchema } from '../../datatypes';
import { indicatorsOf, type Indicator } from '../../indicator';
import { indexesIn, rangeInWords, spanOf } from '../../periods';
import { modelOf } from '../../setup';
import { measured } from '../../steps/goals/goal';
import type { Judgement } from '../../steps/judgement/entry';
import { defineQuestion } from '../question';
import { measureFields, requestSchema } from '../request';

export interface SheetRow {
  name: string;
  label: string;
  unit?: string;
  /** What a figure that is typed into the row means. */
  measure: Judgement['measure'];
  isAssumption: boolean;
  values: Figure[];
  /** Those of the forecast that it is compared with. */
  before: Figure[];
  /** How many of the first columns are wholly history. */
  actuals: number;
}

export interface Sheet {
  periods: string[];
  rows: SheetRow[];
}

function measureOf({ name, growth, gdp, multiply }: Indicator, { document }: Comparison): SheetRow['measure'] {
  const facts = factsOf(document);
  const rule = yearRuleOf(facts.variable(name).kind, facts.annualRates());
  if (gdp) return { rule, gdp: { name: gdp.name, periods: gdp.periods, rule: facts.annualRates() ? 'mean' : 'sum' } };
  return growth ? { rule, lag: growth.lag } : { rule, multiply };
}

/** A forecast with its variables down and its periods across, and history told from what is forecast. */
export const sheet = defineQuestion({
  schema: requestSchema('sheet', {
    variables: measureFields.variables,
    datatype: datatypeSchema.extract([datatypes.outlook, datatypes.level, datatypes.share]).default(datatypes.outlook),
    /** Shows quarters or months as calendar years. */
    years: z.boolean().default(true),
  }),
  answer(request, comparison): Sheet {
    const { setup, frame, observed } = leadOf(comparison);
    const { timeline } = frame;
    const perYear = periodsPerYear[timeline.frequency];
    const length = request.years ? perYear : 1;
    const actualsEnd = actualsEndFinder(setup, observed);
    const { indicators } = indicatorsOf(request, comparison);
    const now = Math.max(...modelOf(setup).endogenous.map(actualsEnd));
    const [back, ahead] = length === perYear ? [2 * perYear, 6 * perYear] : [3, 8];
    const usual = {
      start: Math.max(0, now - back + 1 - ((timeline.first + now + 1) % length)),
      end: Math.min(setup.window.end, now + ahead),
    };
    const shown = spanOf(request, timeline, usual);
    const spans = indexesIn(shown)
      .filter((t) => (timeline.first + t) % length === 0 && t + length - 1 <= setup.window.end)
      .map((start): Span => ({ start, end: start + length - 1 }));

    const rows = indicators.map((indicator): SheetRow => {
      const { name, label, brief } = indicator;
      const measure = measureOf(indicator, comparison);
      function figuresOf(one: Frame): Figure[] {
        const columns = new Map(
          [name, measure.gdp?.name ?? name].map((variable) => [variable, valuesOn(timeline, one, variable)]),
        );
        return spans.map((span) =>
          figure(measured({ ...measure, name }, span, (variable, t) => columns.get(variable)?.[t] ?? NaN)),
        );
      }
      const actuals = spans.filter(({ end }) => end <= actualsEnd(name)).length;
      const unit = measure.lag && length > 1 ? '% growth' : brief;
      return {
        name,
        label,
        unit,
        measure,
        isAssumption: !modelOf(setup).equations.has(name),
        values: figuresOf(frame),
        before: figuresOf(comparison.against.frame),
        actuals,
      };
    });
    return {
      periods: spans.map(({ start }) =>
        length > 1 ? String((timeline.first + start) / length) : periodAt(timeline, start),
      ),
      rows,
    };
  },
  present: ({ periods, rows }, _, { id, scenario }) => [
    {
      type: 'table',
      id,
      title: 'The forecast',
      subtitle: `${scenario} · ${rangeInWords(periods)}`,
      columns: [{ label: 'Variable' }, ...periods.map((label) => ({ label }))],
      rows: rows.map(({ name, label, unit, values }) => ({
        key: name,
        cells: [
          unit ? `${label}, ${unit}` : label,
          ...values.map((value) => (unit?.startsWith('%') ? { value, decimals: 1 } : value)),
        ],
      })),
    },
  ],
});
