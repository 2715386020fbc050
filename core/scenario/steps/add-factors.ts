import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { valuesOn, withColumns, type Frame } from '../../data/frame';
import { indexOfPeriod, periodAt } from '../../data/period';
import { addFactorOf } from '../../model/companions';
import { addFactorsThatFit } from '../../model/residuals';
import { selectVariables } from '../../model/select';
import { mean } from '../../numeric/summary';
import { lastOutturnFinder } from '../actuals';
import { indexesIn, periodSchema } from '../periods';
import { modelOf, type Setup } from '../setup';
import { defineStep, patternInWords, stepObject } from './kind';

const schema = stepObject({
  addFactors: z.string(),
  rule: z.enum(['zero', 'hold', 'mean', 'decay']),
  n: z.int().min(1).optional(),
  rate: z.number().min(0).max(1).optional(),
  /** The end of their history. By default it is each variable's last outturn, or else the period before the window. */
  last: periodSchema.optional(),
});

export type AddFactorsStep = z.output<typeof schema>;

export const ruleInWords = ({ rule, n = 1, rate = 0 }: Omit<AddFactorsStep, 'addFactors'>): string =>
  ({
    zero: 'return to zero at once',
    hold: 'stay at their last value',
    mean: `stay at the mean of their last ${counted(n, 'period')}`,
    decay: `fade by ${Number((100 * rate).toPrecision(6))}% a period`,
  })[rule];

/** The behavioural variables that a pattern names, or whose add factors it does. */
export function behaviouralIn(setup: Setup, pattern: string): { name: string; addFactor: string }[] {
  const model = modelOf(setup);
  const matched = new Set(selectVariables(setup.document, pattern));
  const found = model.endogenous.flatMap((name) => {
    const addFactor = addFactorOf(model, name);
    return addFactor && (matched.has(name) || matched.has(addFactor)) ? [{ name, addFactor }] : [];
  });
  if (found.length > 0) return found;
  throw new Refusal(`No variable that matches "${pattern}" has an add factor.`, { variable: [...matched][0] });
}

/** The add factor h periods after the end of its history, of which `fits` has every period. */
function projection(
  { rule, n, rate }: AddFactorsStep,
  name: string,
  fits: Float64Array,
  frame: Frame,
): (h: number) => number {
  if (rule === 'zero') return () => 0;
  if (rule === 'mean' && n === undefined) throw new Refusal('The rule "mean" needs "n", a number of periods.');
  if (rule === 'decay' && rate === undefined) throw new Refusal('The rule "decay" needs "rate", from 0 to 1.');
  const needed = indexesIn({ start: fits.length - (rule === 'mean' && n ? n : 1), end: fits.length - 1 });
  const gap = needed.findLast((t) => !Number.isFinite(fits[t]));
  if (gap !== undefined) {
    const period = periodAt(frame.timeline, gap);
    throw new Refusal(
      `The add factor of ${name} cannot be fitted in ${period}, where its equation lacks data. Choose another rule, or fewer periods.`,
      { variable: name, period },
    );
  }
  const level = mean(needed.map((t) => fits[t]));
  return (h) => level * (rule === 'decay' ? (1 - (rate ?? 0)) ** h : 1);
}

export const addFactors = defineStep({
  key: 'addFactors',
  schema,
  label: 'Carry add factors on',
  hint: 'Let the equations’ last misses fade, stay or end',
  blank: () => ({ addFactors: '', rule: 'decay', rate: 0.5 }),
  isBlank: (step) => step.addFactors.trim() === '',
  isTechnical: true,
  inWords: (step, wording) =>
    `${step.addFactors.trim() === '*' ? 'All add factors' : `The add factors of ${patternInWords(step.addFactors, wording)}`} ${ruleInWords(step)}${step.last ? ` after ${step.last}` : ''}`,
  changes: (step, setup) =>
    behaviouralIn(setup, step.addFactors).map(({ addFactor }) => ({
      name: addFactor,
      periods: indexesIn(setup.window),
      how: 'set',
    })),
  apply(frame, step, { setup, observed }) {
    const lastOutturn = lastOutturnFinder(setup, observed);
    const changed = behaviouralIn(setup, step.addFactors).map(({ name, addFactor }) => {
      const last = step.last === undefined ? lastOutturn(name) : indexOfPeriod(frame.timeline, step.last);
      const fits = addFactorsThatFit(modelOf(setup), frame, name, { start: 0, end: last });
      const ahead = projection(step, name, fits, frame);
      const values = valuesOn(frame.timeline, frame, addFactor).map((old, t) =>
        t > last ? ahead(t - last) : Number.isFinite(fits[t]) ? fits[t] : old,
      );
      return [addFactor, values] as const;
    });
    return withColumns(frame, changed);
  },
});
