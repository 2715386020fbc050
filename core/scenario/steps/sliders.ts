import { Refusal } from '../../common/refusal';
import { jointDescription } from '../../common/words';
import { isBlank } from './blank';
import { operatorWords, timeInWords } from './in-words';
import type { SeekStep, Step } from './schema';
import { endOf, targetsOf, withEnd } from './targets';
import { parseUpdate, readableLines, replaceLine, type Operator } from './update-lines';

/**
 * One number in a scenario that a slider or a sweep can turn, with `step` and `line` counted from 1.
 * With a line it is that line's value. Without, it is an update's scale or the last target of a goal.
 */
export interface SliderAddress {
  step: number;
  line?: number;
}

export interface SliderRange {
  min: number;
  max: number;
  increment: number;
}

export interface StepSlider extends SliderAddress, SliderRange {
  label: string;
  value: number;
}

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

/** Scaling a path makes sense only for one target that is a distance from the solution. */
const isScalable = (step: SeekStep): boolean =>
  step.datatype !== 'level' && Object.keys(step.seek).length === 1 && !isBlank(step);

function slidersOfStep(
  step: Step,
  number: number,
  describe: (name: string) => string,
): (StepSlider & { when: string })[] {
  const whole = { step: number, when: `in step ${number}` };
  if ('seek' in step && isScalable(step)) {
    const [[name, path]] = targetsOf(step);
    const [value, percent] = [endOf(path), step.datatype === 'difpctlevel'];
    const label = `Target for ${describe(name)}, ${percent ? '% ' : ''}from its path`;
    return [{ ...whole, label, value, ...sliderRange(value, percent ? '%' : '+') }];
  }
  if (!('update' in step)) return [];
  const lines = readableLines(step.update);
  const sliders = lines
    .filter(({ values }) => values.length === 1)
    .map(({ line, time, names, operator, values: [value] }) => {
      const { unit } = operatorWords[operator];
      const label = `${jointDescription(names.map(describe))}${unit && ` (${unit})`}`;
      return { step: number, line, when: timeInWords(time), label, value, ...sliderRange(value, operator) };
    });
  const scale = { ...whole, label: `Scale of step ${number}`, value: step.scale, ...sliderRange(step.scale, '*') };
  return lines.length > 1 || sliders.length < lines.length ? [...sliders, scale] : sliders;
}

/** The numbers of a scenario that are worth turning. Those of one variable are told apart by their periods. */
export function slidersOf(steps: readonly Step[], describe: (name: string) => string): StepSlider[] {
  const sliders = steps.flatMap((step, i) => slidersOfStep(step, i + 1, describe));
  const isShared = (label: string): boolean => sliders.filter((slider) => slider.label === label).length > 1;
  return sliders.map(({ when, label, ...slider }) => ({
    ...slider,
    label: isShared(label) ? `${label} ${when}` : label,
  }));
}

/** Sliders for the same thing in several scenarios get the widest of their ranges, so that 40 lies to the right of 20. */
export function onCommonRanges<One extends StepSlider>(sliders: One[]): One[] {
  return sliders.map((slider) => {
    const alike = sliders.filter(({ label }) => label === slider.label);
    const [min, max] = [Math.min(...alike.map((one) => one.min)), Math.max(...alike.map((one) => one.max))];
    return { ...slider, min, max, increment: Math.min(...alike.map((one) => one.increment)) };
  });
}

function withLastTarget(step: SeekStep, value: number): SeekStep {
  const [[name, path]] = targetsOf(step);
  return { ...step, seek: Object.fromEntries([[name, Object.fromEntries(withEnd(path, value))]]) };
}

export function withSliderAt(steps: readonly Step[], address: SliderAddress, value: number): Step[] {
  const step = steps.at(address.step - 1);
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
