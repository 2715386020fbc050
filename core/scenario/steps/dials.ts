import { Refusal, unlessRefused } from '../../common/refusal';
import { jointDescription } from '../../common/words';
import { isBlank } from './blank';
import type { SeekStep, Step } from './schema';
import { parseUpdate, replaceLine, type NumberedLine, type Operator } from './update-lines';

/**
 * One number in a scenario that a slider or a sweep can turn, with `step` and `line` counted from 1.
 * With a line it is that line's value. Without, it is an update's scale or the last target of a goal.
 */
export interface DialAddress {
  step: number;
  line?: number;
}

export interface SliderRange {
  min: number;
  max: number;
  increment: number;
}

export interface Dial extends DialAddress, SliderRange {
  label: string;
  value: number;
}

export const operatorWords: Record<Operator, { verb: string; unit: string; hint: string }> = {
  '=': { verb: 'Set to', unit: '', hint: 'The value replaces what is there.' },
  '+': { verb: 'Add', unit: '', hint: 'The value is added, in the variable’s own units.' },
  '%': { verb: 'Change by %', unit: '%', hint: 'The level is higher or lower by this per cent.' },
  '*': { verb: 'Multiply by', unit: '×', hint: 'The level is multiplied by the value.' },
  '=growth': { verb: 'Set growth to', unit: '%', hint: 'It grows by this per cent each period.' },
  '+growth': { verb: 'Add to growth', unit: 'points', hint: 'Its growth is faster by so many points each period.' },
  '=diff': { verb: 'Set change to', unit: '', hint: 'It rises by this much each period.' },
};

/** A round range that holds the value with room to spare. */
export function sliderRange(value: number, operator: Operator = '='): SliderRange {
  const least = { '=': 0, '+': 0, '=diff': 0, '*': 2, '%': 20, '=growth': 5, '+growth': 2 }[operator];
  const wanted = Math.max(2 * Math.abs(value), least) || (operator === '=' ? 100 : 10);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const reach = power * ([1, 2, 5].find((round) => round * power >= wanted) ?? 10);
  const oneSided = value >= 0 && (operator === '=' || operator === '*');
  const increment = Number((10 ** Math.floor(Math.log10(reach / 50) + 1e-9)).toPrecision(1));
  return { min: oneSided ? 0 : -reach, max: reach, increment };
}

const lastTarget = (step: SeekStep): number => Object.values(Object.values(step.seek)[0] ?? {}).at(-1) ?? 0;

/** Scaling a path makes sense only for one target that is a distance from the solution. */
const isScalable = (step: SeekStep): boolean =>
  step.datatype !== 'level' && Object.keys(step.seek).length === 1 && !isBlank(step);

/** None, while the text is being typed and does not parse. */
export function readableLines(text: string): NumberedLine[] {
  return unlessRefused(() => parseUpdate(text)) ?? [];
}

/** The numbers of a scenario that are worth turning. */
export function dialsOf(steps: readonly Step[], describe: (name: string) => string): Dial[] {
  return steps.flatMap((step, i): Dial[] => {
    if ('seek' in step && isScalable(step)) {
      const [value, percent] = [lastTarget(step), step.datatype === 'difpctlevel'];
      const label = `Target for ${describe(Object.keys(step.seek)[0])}${percent ? ' (%)' : ''}`;
      return [{ step: i + 1, label, value, ...sliderRange(value, percent ? '%' : '+') }];
    }
    if (!('update' in step)) return [];
    const lines = readableLines(step.update);
    const dials: Dial[] = lines
      .filter(({ values }) => values.length === 1)
      .map(({ line, names, operator, values: [value] }) => {
        const { unit } = operatorWords[operator];
        const label = `${jointDescription(names.map(describe))}${unit && ` (${unit})`}`;
        return { step: i + 1, line, label, value, ...sliderRange(value, operator) };
      });
    if (lines.length > 1 || dials.length < lines.length) {
      dials.push({ step: i + 1, label: `Scale of step ${i + 1}`, value: step.scale, ...sliderRange(step.scale, '*') });
    }
    return dials;
  });
}

/** Sliders for the same thing in several scenarios get the widest of their ranges, so that 40 lies to the right of 20. */
export function onCommonRanges<One extends Dial>(dials: One[]): One[] {
  return dials.map((dial) => {
    const alike = dials.filter(({ label }) => label === dial.label);
    const [min, max] = [Math.min(...alike.map((one) => one.min)), Math.max(...alike.map((one) => one.max))];
    return { ...dial, min, max, increment: Math.min(...alike.map((one) => one.increment)) };
  });
}

/** Moves the end of a path, which keeps its shape. One that ends at 0 becomes a straight line. */
export function pathEndingAt(values: number[], end: number): number[] {
  const last = values[values.length - 1];
  return values.map((value, i) =>
    Number(((last === 0 ? (i + 1) / values.length : value / last) * end).toPrecision(12)),
  );
}

function withLastTarget(step: SeekStep, value: number): SeekStep {
  const [[name, path]] = Object.entries(step.seek);
  const values = pathEndingAt(
    Object.values(path).map((target) => target ?? 0),
    value,
  );
  const points = Object.keys(path).map((period, i) => [period, values[i]] as const);
  return { ...step, seek: Object.fromEntries([[name, Object.fromEntries(points)]]) };
}

export function turnDial(steps: readonly Step[], address: DialAddress, value: number): Step[] {
  const step = steps[address.step - 1] as Step | undefined;
  const put = (turned: Step): Step[] => steps.with(address.step - 1, turned);
  if (step && 'seek' in step && isScalable(step)) return put(withLastTarget(step, value));
  if (step && 'update' in step) {
    if (address.line === undefined) return put({ ...step, scale: value });
    const line = parseUpdate(step.update).find((other) => other.line === address.line);
    if (line) return put({ ...step, update: replaceLine(step.update, line.line, { ...line, values: [value] }) });
  }
  const place = address.line === undefined ? `Step ${address.step}` : `Line ${address.line} of step ${address.step}`;
  throw new Refusal(`${place} has no value to vary. Choose an update, or a goal that is a distance.`, address);
}
