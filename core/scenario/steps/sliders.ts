import { Refusal } from '../../common/refusal';
import type { StepValue } from './kind';
import { kindOf, type Step } from './list';

/**
 * One number in a scenario that a slider or a sweep can move, with `step` and `line` counted from 1.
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
export function sliderRange(value: number, operator: StepValue['operator'] = '='): SliderRange {
  const least = { '=': 0, '+': 0, '=diff': 0, '*': 2, '%': 20, '=growth': 5, '+growth': 2 }[operator];
  const wanted = Math.max(2 * Math.abs(value), least) || (operator === '=' ? 100 : 10);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const reach = power * ([1, 2, 5].find((round) => round * power >= wanted) ?? 10);
  const oneSided = value >= 0 && (operator === '=' || operator === '*');
  const increment = Number((10 ** Math.floor(Math.log10(reach / 50) + 1e-9)).toPrecision(1));
  return { min: oneSided ? 0 : -reach, max: reach, increment };
}

/** The numbers of a scenario that are worth moving. Those of one variable are told apart by their periods. */
export function slidersOf(steps: readonly Step[], describe: (name: string) => string): StepSlider[] {
  const sliders = steps.flatMap((step, i) =>
    (kindOf(step).values?.(step, i + 1, describe) ?? []).map((value) => ({ ...value, step: i + 1 })),
  );
  const isShared = (label: string): boolean => sliders.filter((slider) => slider.label === label).length > 1;
  return sliders.map(({ when, label, operator, ...slider }) => ({
    ...slider,
    ...sliderRange(slider.value, operator),
    label: isShared(label) ? `${label} ${when ?? `in step ${slider.step}`}` : label,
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

export function withSliderAt(steps: readonly Step[], address: SliderAddress, value: number): Step[] {
  const step = steps.at(address.step - 1);
  const moved = step && kindOf(step).withValue?.(step, value, address.line);
  if (moved) return steps.with(address.step - 1, moved);
  const place = address.line === undefined ? `Step ${address.step}` : `Line ${address.line} of step ${address.step}`;
  throw new Refusal(`${place} has no value to vary. Choose an update, or a goal that is a distance.`, address);
}
