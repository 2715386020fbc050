import { counted, jointDescription, listInWords } from '../../common/words';
import { rangeInWords } from '../periods';
import { isBlank } from './blank';
import { partsOfCalculation } from './calculation-time';
import type { FixStep, SeekStep, Step, UnfixStep, UpdateStep } from './schema';
import { endOf, isRamp, periodsIn, targetsOf, weightsOf } from './targets';
import { readableLines, type Operator, type Time } from './update-lines';

export const operatorWords: Record<Operator, { verb: string; unit: string; hint: string }> = {
  '=': { verb: 'Set to', unit: '', hint: 'The value replaces what is there.' },
  '+': { verb: 'Add', unit: '', hint: 'The value is added, in the variable’s own units.' },
  '%': { verb: 'Change by %', unit: '%', hint: 'The level is higher or lower by this per cent.' },
  '*': { verb: 'Multiply by', unit: '×', hint: 'The level is multiplied by the value.' },
  '=growth': { verb: 'Set growth to', unit: '%', hint: 'It grows by this per cent each period.' },
  '+growth': { verb: 'Add to growth', unit: 'points', hint: 'Its growth is faster by so many points each period.' },
  '=diff': { verb: 'Set change to', unit: '', hint: 'It rises by this much each period.' },
};

const changeInWords: Record<Operator, (values: string) => string> = {
  '=': (values) => `set to ${values}`,
  '+': (values) => `changed by ${values}`,
  '%': (values) => `changed by ${values}%`,
  '*': (values) => `multiplied by ${values}`,
  '=growth': (values) => `growth set to ${values}%`,
  '+growth': (values) => `growth changed by ${values} points`,
  '=diff': (values) => `change per period set to ${values}`,
};

/** "from 2025", "in 2025–2030", "until 2030". */
export function timeInWords({ start, end }: Time): string {
  if (start === '-1') return 'in the last period';
  if (end === '-0') return 'in the first period';
  if (start === '-0') return end === '-1' ? 'in all periods' : `until ${end}`;
  return end === '-1' ? `from ${start}` : `in ${rangeInWords([...new Set([start, end])])}`;
}

interface Wording {
  named(names: string[]): string;
  inFull: boolean;
}

const numberInWords = (value: number): string => String(value).replace(/^-/, '−');

function valuesInWords(values: number[], { inFull }: Wording): string {
  const all = values.map(numberInWords);
  return inFull || all.length < 4 ? listInWords(all) : `${all[0]} … ${all.at(-1)}`;
}

function updateInWords(step: UpdateStep, wording: Wording): string {
  const lines = readableLines(step.update).map(({ names, operator, values, time, keepGrowth = step.keepGrowth }) => {
    const change = changeInWords[operator](valuesInWords(values, wording));
    return `${wording.named(names)}: ${change} ${timeInWords(time)}${keepGrowth ? ', keeping later growth' : ''}`;
  });
  const scale = step.scale === 1 ? '' : ` (every value × ${numberInWords(step.scale)})`;
  return (lines.join('; ') || step.update.trim()) + scale;
}

function goalInWords(step: SeekStep, wording: Wording): string {
  const { datatype, delay, persist } = step;
  const targets = targetsOf(step).map(([name, path]) => {
    const [periods, values, end] = [periodsIn(path), path.map(([, value]) => value), endOf(path)];
    const reached =
      datatype === 'level'
        ? numberInWords(end)
        : `${Math.abs(end)}${datatype === 'difpctlevel' ? '%' : ''} ${end < 0 ? 'below' : 'above'} its path`;
    const course = isRamp(path)
      ? `, in a straight line from ${periods[0]}`
      : ` (${valuesInWords(values, wording)} in ${rangeInWords(periods)})`;
    const when = path.length > 0 ? ` by ${periods.at(-1)}` : '';
    return `${wording.named([name])}: ${reached}${when}${wording.inFull && path.length > 1 ? course : ''}`;
  });
  const instruments = weightsOf(step).map((weights) => {
    const shares = weights.map(([, weight]) => numberInWords(weight));
    const isUneven = wording.inFull && new Set(shares).size > 1;
    return wording.named(weights.map(([name]) => name)) + (isUneven ? ` in the proportions ${shares.join(' : ')}` : '');
  });
  const timing =
    (delay > 0 ? `, ${counted(delay, 'period')} earlier` : '') + (persist ? '' : ', in those periods only');
  return `${targets.join('; ')}, by moving ${listInWords(instruments)}${wording.inFull ? timing : ''}`;
}

function fixInWords(step: FixStep | UnfixStep, { named }: Wording): string {
  const [pattern, verb] = 'fix' in step ? [step.fix.trim(), 'fixed'] : [step.unfix.trim(), 'unfixed'];
  const what = /^[#!]/.test(pattern) ? pattern : named(pattern.toUpperCase().split(/\s+/));
  const when = timeInWords({ start: step.start ?? '-0', end: step.end ?? '-1' });
  return `${what}: ${verb} ${when.replace('all periods', 'all solved periods')}`;
}

function calculationInWords(text: string): string {
  const { time, equations } = partsOfCalculation(text);
  const lines = equations.split('\n').map((line) => line.replace(/[#£].*/, '').trim());
  return `${lines.filter(Boolean).join('; ')}, calculated ${timeInWords(time)}`;
}

/**
 * A step as a phrase, such as "Carbon tax: set to 40 from 2025". In full it has every value, and the variables' names
 * beside their descriptions, so that the step could be made again from it.
 */
export function stepInWords(step: Step, describe: (name: string) => string, { inFull = false } = {}): string {
  function named(names: string[]): string {
    const descriptions = names.map(describe);
    if (descriptions.every((description, i) => description === names[i]))
      return listInWords(names, inFull ? Infinity : 3);
    return jointDescription(descriptions) + (inFull ? ` [${names.join(', ')}]` : '');
  }
  const wording = { named, inFull };
  if (isBlank(step)) return 'Not filled in yet';
  if ('update' in step) return updateInWords(step, wording);
  if ('calculate' in step) return calculationInWords(step.calculate);
  return 'seek' in step ? goalInWords(step, wording) : fixInWords(step, wording);
}
