import { listInWords } from '../../common/words';
import { isBlank } from './blank';
import { operatorWords, readableLines } from './dials';
import type { Step } from './schema';
import type { Time } from './update-lines';

const periodInWords = (period: string): string => ({ '-0': 'start', '-1': 'end' })[period] ?? period;

const timeInWords = ({ start, end }: Time): string => [...new Set([start, end])].map(periodInWords).join('–');

/** A step in a line or two, such as "Carbon tax: set to 40, 2025–2040". */
export function stepInWords(step: Step, describe: (name: string) => string): string {
  const named = (names: string[]): string => listInWords(names.map(describe), 2);
  if (isBlank(step)) return 'Not filled in yet';
  if ('calculate' in step) return step.calculate.trim().replace(/\s*\n\s*/g, '; ');
  if ('update' in step) {
    const lines = readableLines(step.update).map(({ names, operator, values, time }) => {
      const value = values.length > 1 ? `${values[0]} … ${values.at(-1)}` : values[0];
      const verb = operatorWords[operator].verb.toLowerCase().replace(/ %$/, '');
      const unit = { '%': '%', points: ' points' }[operatorWords[operator].unit] ?? '';
      return `${named(names)}: ${verb} ${value}${unit}, ${timeInWords(time)}`;
    });
    return (
      (lines.join('; ') || step.update.trim() || 'Not filled in yet') + (step.scale === 1 ? '' : ` (× ${step.scale})`)
    );
  }
  if ('seek' in step) {
    const instruments = step.instruments.flatMap((one) => (typeof one === 'string' ? [one] : Object.keys(one)));
    return `${named(Object.keys(step.seek))}, by moving ${named(instruments)}`;
  }
  const names = named(('fix' in step ? step.fix : step.unfix).trim().split(/\s+/));
  return `${names}, ${timeInWords({ start: step.start ?? '-0', end: step.end ?? '-1' })}`;
}
