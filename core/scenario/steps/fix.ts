import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { valuesOn, withColumns, type Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import { fixSwitchName, fixValueName } from '../../model/companions';
import { selectVariables } from '../../model/select';
import { indexesIn, spanFields, spanOf, type PeriodChoice } from '../periods';
import { modelOf, type Setup } from '../setup';
import { defineStep, patternInWords, stepObject, type Change, type Wording } from './kind';
import { timeInWords } from './time';

function fixableIn(setup: Setup, pattern: string): string[] {
  const matched = selectVariables(setup.document, pattern);
  const { fixable } = modelOf(setup);
  const names = matched.filter((name) => fixable.has(name));
  if (names.length > 0) return names;
  throw new Refusal(
    `${listInWords(matched, 5)} cannot be fixed or unfixed. Only an equation with the flag STOC or FIXABLE can; ` +
      'an exogenous variable is set by an update.',
    { variable: matched[0] },
  );
}

const switched = (pattern: string, span: PeriodChoice, setup: Setup): Change[] => {
  const periods = indexesIn(spanOf(span, setup.document.data.timeline, setup.window));
  return fixableIn(setup, pattern).map((name) => ({ name, periods, how: 'switched' }));
};

/** Fixing holds variables at their values as the frame stands. Unfixing hands them back to their equations. */
export function withFixed(frame: Frame, changes: Change[], fixed: boolean): Frame {
  const column = (name: string): Float64Array => valuesOn(frame.timeline, frame, name);
  const changed = changes.flatMap(({ name, periods }) => {
    const put = (companion: string, value: (t: number) => number) =>
      [companion, column(companion).map((old, t) => (periods.includes(t) ? value(t) : old))] as const;
    const switched = put(fixSwitchName(name), () => Number(fixed));
    return fixed ? [switched, put(fixValueName(name), (t) => column(name)[t])] : [switched];
  });
  return withColumns(frame, changed);
}

function inWords(pattern: string, verb: string, { start = '-0', end = '-1' }: PeriodChoice, wording: Wording): string {
  return `${patternInWords(pattern, wording)}: ${verb} ${timeInWords({ start, end }).replace('all periods', 'all solved periods')}`;
}

function onlyIn<Step extends PeriodChoice>(step: Step, t: number, { document, window }: Setup): Step | undefined {
  const { start, end } = spanOf(step, document.data.timeline, window);
  const period = periodAt(document.data.timeline, t);
  return t >= start && t <= end ? { ...step, start: period, end: period } : undefined;
}

export const fix = defineStep({
  key: 'fix',
  schema: stepObject({ fix: z.string(), ...spanFields }),
  label: 'Fix a variable',
  hint: 'Switch its equation off, and hold it on a path',
  blank: ([start]) => ({ fix: '', start }),
  isBlank: (step) => step.fix.trim() === '',
  inWords: (step, wording) => inWords(step.fix, 'fixed', step, wording),
  onlyIn,
  changes: (step, setup) => switched(step.fix, step, setup),
  apply: (frame, step, { setup }) => withFixed(frame, switched(step.fix, step, setup), true),
});

export const unfix = defineStep({
  key: 'unfix',
  schema: stepObject({ unfix: z.string(), ...spanFields }),
  label: 'Unfix a variable',
  hint: 'Switch its equation on again',
  blank: ([start]) => ({ unfix: '', start }),
  isBlank: (step) => step.unfix.trim() === '',
  inWords: (step, wording) => inWords(step.unfix, 'unfixed', step, wording),
  onlyIn,
  changes: (step, setup) => switched(step.unfix, step, setup),
  apply: (frame, step, { setup }) => withFixed(frame, switched(step.unfix, step, setup), false),
});
