import { numberInWords, type Reader, type Wording } from '../kind';
import { throughInWords, throughWords } from '../through';
import { timeInWords } from '../time';
import type { UpdateStep } from './apply';
import { readableLines, type Operator, type UpdateLine } from './lines';

export const operatorWords: Record<Operator, { verb: string; hint: string }> = {
  '=': { verb: 'Set to', hint: 'The value replaces what is there.' },
  '+': { verb: 'Add', hint: 'The value is added, in the variable’s own units.' },
  '%': { verb: 'Change by %', hint: 'The level is higher or lower by this per cent.' },
  '*': { verb: 'Multiply by', hint: 'The level is multiplied by the value.' },
  '=growth': { verb: 'Set growth to', hint: 'It grows by this per cent each period.' },
  '+growth': { verb: 'Add to growth', hint: 'Its growth is faster by so many points each period.' },
  '=diff': { verb: 'Set change to', hint: 'It rises by this much each period.' },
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

/** What a line's value is, so that "… is 2" is true of it. */
const valueNames: Record<Operator, (name: string) => string> = {
  '=': (name) => name,
  '+': (name) => `Change in ${name}`,
  '%': (name) => `Change in ${name} (%)`,
  '*': (name) => `Factor on ${name}`,
  '=growth': (name) => `Growth of ${name} (%)`,
  '+growth': (name) => `Change in the growth of ${name} (points)`,
  '=diff': (name) => `Change per period in ${name}`,
};

/** "GDP" for any variable that is one. */
function wholeInWords(name: string, describe: (name: string) => string): string {
  const description = describe(name.toUpperCase());
  return /GDP|gross domestic/i.test(name + description) ? 'GDP' : description;
}

export const valueLabel = (
  { percentOf }: UpdateStep,
  operator: Operator,
  name: string,
  describe: (name: string) => string,
): string => valueNames[operator](name) + (percentOf ? ` (% of ${wholeInWords(percentOf, describe)})` : '');

function shareInWords({ operator, values }: UpdateLine, whole: string, wording: Wording): string {
  if (operator === '+' && values.length === 1)
    return `${values[0] < 0 ? 'down' : 'up'} by ${Math.abs(values[0])}% of ${whole}`;
  return changeInWords[operator](`${wording.values(values)}% of ${whole}`);
}

/** "Carbon tax set to 40 USD/t from 2025", "VAT rate up by 1 point in 2025–2027". */
function lineForReader(
  line: UpdateLine,
  step: UpdateStep,
  whole: string | undefined,
  wording: Wording,
  reader: Reader,
) {
  const { names, operator, time, keepGrowth = step.keepGrowth } = line;
  const values = line.values.map((value) => Number((value * step.scale).toPrecision(10)));
  const own = whole ? `% of ${whole}` : reader.unitOf(names[0]);
  const unit = operator === '%' ? '%' : operator === '+' && !whole ? own?.replace(/^%/, 'points') : own;
  const amount = (numbers: number[]): string =>
    wording.values(numbers) +
    (unit?.startsWith('%')
      ? unit
      : unit
        ? ` ${String(numbers) === '1' ? unit.replace(/^points/, 'point') : unit}`
        : '');
  const isStep = values.length === 1 && (operator === '+' || operator === '%');
  const change = isStep
    ? ` ${values[0] < 0 ? 'down' : 'up'} by ${amount([Math.abs(values[0])])}`
    : operator === '='
      ? ` set to ${amount(values)}`
      : `: ${changeInWords[operator](operator === '+' || operator === '=diff' ? amount(values) : wording.values(values))}`;
  const isLasting = values.length === 1 && time.start !== time.end && reader.isLast(time.end);
  const when = timeInWords(isLasting ? { ...time, end: '-1' } : time);
  const replaced = operator === '=' && !whole ? names.map((name) => reader.before?.(name, time.start) ?? NaN) : [];
  const [low, high] = [Math.min(...replaced), Math.max(...replaced)].map((value) => Number(value.toPrecision(3)));
  const instead =
    Number.isFinite(low) && (low || high)
      ? ` (in place of ${low === high ? '' : `${numberInWords(low)} to `}${amount([high])})`
      : '';
  return `${wording.named(names)}${change} ${when}${instead}${keepGrowth ? ', keeping later growth' : ''}`;
}

export function updateInWords(step: UpdateStep, wording: Wording): string {
  const whole = step.percentOf && wholeInWords(step.percentOf, (name) => wording.named([name]));
  const { reader } = wording;
  if (reader) {
    const told = readableLines(step.update).map((line) => lineForReader(line, step, whole, wording, reader));
    return told.join('; ') + (step.through === 'addFactor' ? `, ${throughWords.addFactor.done}` : '');
  }
  const lines = readableLines(step.update).map((line) => {
    const { names, operator, values, time, keepGrowth = step.keepGrowth } = line;
    const change = whole
      ? ` ${shareInWords(line, whole, wording)}`
      : `: ${changeInWords[operator](wording.values(values))}`;
    return `${wording.named(names)}${change} ${timeInWords(time)}${keepGrowth ? ', keeping later growth' : ''}`;
  });
  const scale = step.scale === 1 ? '' : ` (every value × ${numberInWords(step.scale)})`;
  return (lines.join('; ') || step.update.trim()) + throughInWords(step) + scale;
}
