import { Refusal } from '../../common/refusal';
import { valuesOn, type Frame } from '../../data/frame';
import { periodsPerYear, type Timeline } from '../../data/period';
import { yearRuleOf, type YearRule } from '../../data/variable-kinds';
import { factsOf } from '../../model/facts/facts';
import { matchVariables } from '../../model/select';
import { sum } from '../../numeric/summary';
import { leadOf, type Comparison, type NamedFrame } from '../comparison';
import { datatypes, partsOf, type Datatype } from '../datatypes';
import type { Measured } from '../indicator';
import type { YearChoice } from './request';

/** Calendar or fiscal years, made from the quarters or months of a comparison. */
export function yearsOf({ aggregate = 'kind', yearEnd = 12 }: YearChoice, comparison: Comparison<NamedFrame>) {
  const { document } = comparison;
  const { frame: lead } = leadOf(comparison);
  const { timeline: periods } = lead;
  const perYear = periodsPerYear[periods.frequency];
  if (perYear === 1)
    throw new Refusal('The data are annual already, so they cannot be made into years.', { field: 'aggregate' });
  const last = (yearEnd * perYear) / 12;
  if (!Number.isInteger(last))
    throw new Refusal(`A year of quarterly data must end with a quarter, in month 3, 6, 9 or 12, and not ${yearEnd}.`, {
      field: 'yearEnd',
    });
  const yearOf = (t: number): number => Math.ceil((periods.first + t + 1 - last) / perYear);
  const timeline: Timeline = {
    frequency: 'annual',
    first: yearOf(0),
    length: yearOf(periods.length - 1) - yearOf(0) + 1,
  };
  /** The index of the last period of the year at this index. */
  const endOf = (year: number): number => (timeline.first + year) * perYear + last - 1 - periods.first;

  const facts = factsOf(document);
  const rules = Object.entries(typeof aggregate === 'string' ? {} : aggregate).map(
    ([pattern, rule]) => [new Set(matchVariables(document, pattern, lead)), rule] as const,
  );
  function ruleOf(name: string): YearRule {
    const rule = typeof aggregate === 'string' ? aggregate : rules.find(([names]) => names.has(name))?.[1];
    if (!rule)
      throw new Refusal(`No pattern of "aggregate" says how ${name} is made into years.`, {
        variable: name,
        field: 'aggregate',
      });
    return rule === 'kind' ? yearRuleOf(facts.variable(name).kind, facts.annualRates()) : rule;
  }

  function yearly(frame: Frame, name: string, rule: YearRule): Float64Array {
    const values = valuesOn(periods, frame, name);
    return Float64Array.from({ length: timeline.length }, (_, year) => {
      const read = Array.from(
        { length: rule === 'last' ? 1 : perYear },
        (_, back) => values[endOf(year) - back] ?? NaN,
      );
      return sum(read) / (rule === 'mean' ? perYear : 1);
    });
  }

  return {
    timeline,
    /** Those that lie wholly in the data, and end in one of these periods. */
    endingIn: (indexes: number[]): number[] =>
      Array.from({ length: timeline.length }, (_, year) => year).filter(
        (year) => endOf(year) >= perYear - 1 && indexes.includes(endOf(year)),
      ),
    /** Levels are made into years before they are measured. The columns are named apart, since GDP may be both. */
    measuring(indicator: Measured, asked: Datatype): { indicator: Measured; yearly(frame: Frame): Frame } {
      const { name, gdp, growth } = indicator;
      if (partsOf(asked).transform.endsWith('_ar'))
        throw new Refusal(`The measure "${asked}" is for quarters and months. For years, ask for growth.`, {
          field: 'datatype',
        });
      const isShare = partsOf(indicator.datatype).transform === datatypes.share;
      const ofGdp = gdp && ruleOf(gdp.name);
      const gdpRule = ofGdp === 'last' ? (isShare && facts.annualRates() ? 'mean' : 'sum') : ofGdp;
      return {
        indicator: {
          ...indicator,
          name: 'x',
          growth: growth && { lag: 1, power: 1 },
          gdp: gdp && { name: 'gdp', periods: 1, weight: 1 },
        },
        yearly(frame) {
          const columns = new Map([['x', yearly(frame, name, ruleOf(name))]]);
          if (gdp && gdpRule) columns.set('gdp', yearly(frame, gdp.name, gdpRule));
          return { timeline, columns };
        },
      };
    },
  };
}
