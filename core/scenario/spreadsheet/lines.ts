import { periodAt, type Timeline } from '../../data/period';
import { formatLine, type Operator } from '../steps/update/lines';

/** What the column "Change" holds. These are a file's words, so they never change. The signs are read too. */
export const changeInWords: Record<Operator, string> = {
  '=': 'Set to',
  '+': 'Add',
  '%': 'Change by %',
  '*': 'Multiply by',
  '=growth': 'Set growth to',
  '+growth': 'Add to growth',
  '=diff': 'Set change to',
};

/** One cell of a spreadsheet of assumptions. Its periods are indexes on the model's timeline. */
export interface Assumption {
  name: string;
  operator: Operator;
  start: number;
  end: number;
  value: number;
}

/** As update lines. Neighbouring periods of one variable make one line, as a path. */
export function updateText(assumptions: readonly Assumption[], timeline: Timeline): string {
  const paths: Assumption[][] = [];
  for (const one of assumptions) {
    const last = paths.at(-1)?.at(-1);
    const goesOn = last?.name === one.name && last.operator === one.operator && last.start === one.start - 1;
    if (goesOn && last.start === last.end && one.start === one.end) paths.at(-1)?.push(one);
    else paths.push([one]);
  }
  const lines = paths.map((path) => {
    const [{ name, operator, start, value }, { end }] = [path[0], path[path.length - 1]];
    const values = path.every((one) => one.value === value) ? [value] : path.map((one) => one.value);
    return formatLine({
      time: { start: periodAt(timeline, start), end: periodAt(timeline, end) },
      names: [name],
      operator,
      values,
    });
  });
  return lines.join('\n');
}
