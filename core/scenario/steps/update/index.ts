import { jointDescription } from '../../../common/words';
import { indexesIn } from '../../periods';
import { defineStep, numberInWords, type StepValue } from '../kind';
import { clippedSpan, timeInWords } from '../time';
import { applyUpdate, updateSchema } from './apply';
import { parseUpdate, readableLines, replaceLine, type Operator } from './lines';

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

export const update = defineStep({
  key: 'update',
  schema: updateSchema,
  label: 'Change an assumption',
  hint: 'Set, raise or scale a tax, a price or an add factor',
  blank: () => ({ update: '' }),
  isBlank: (step) => step.update.trim() === '',
  inWords(step, wording) {
    const lines = readableLines(step.update).map(({ names, operator, values, time, keepGrowth = step.keepGrowth }) => {
      const change = changeInWords[operator](wording.values(values));
      return `${wording.named(names)}: ${change} ${timeInWords(time)}${keepGrowth ? ', keeping later growth' : ''}`;
    });
    const scale = step.scale === 1 ? '' : ` (every value × ${numberInWords(step.scale)})`;
    return (lines.join('; ') || step.update.trim()) + scale;
  },
  values(step, number, describe) {
    const lines = readableLines(step.update);
    const single = lines.filter(({ values }) => values.length === 1);
    const values = single.map(({ line, time, names, operator, values: [value] }): StepValue => {
      const { unit } = operatorWords[operator];
      const label = `${jointDescription(names.map(describe))}${unit && ` (${unit})`}`;
      return { line, when: timeInWords(time), label, value, operator };
    });
    const scale: StepValue = { label: `Scale of step ${number}`, value: step.scale, operator: '*' };
    return lines.length > 1 || single.length < lines.length ? [...values, scale] : values;
  },
  withValue(step, value, number) {
    if (number === undefined) return { ...step, scale: value };
    const line = parseUpdate(step.update).find(({ line }) => line === number);
    return line && { ...step, update: replaceLine(step.update, number, { ...line, values: [value] }) };
  },
  scaled: (step, factor) =>
    readableLines(step.update).every(({ operator }) => ['+', '%', '+growth'].includes(operator))
      ? { ...step, scale: step.scale * factor }
      : undefined,
  changes: (step, { document }) =>
    parseUpdate(step.update).flatMap(({ names, time, operator }) => {
      const periods = indexesIn(clippedSpan(time, document.data.timeline));
      return names.map((name) => ({ name, periods, how: operator.startsWith('=') ? 'set' : 'shifted' }));
    }),
  apply(frame, step, { warn }) {
    const updated = applyUpdate(frame, step);
    for (const name of [...updated.columns.keys()].slice(frame.columns.size))
      warn(`${name} was not there, so it was created as zeros. No equation reads it: check its spelling.`);
    return updated;
  },
});
