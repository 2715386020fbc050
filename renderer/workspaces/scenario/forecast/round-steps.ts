import type { AddFactorsStep } from '../../../../core/scenario/steps/add-factors';
import { judgement, type JudgementStep } from '../../../../core/scenario/steps/judgement';
import type { Judgement } from '../../../../core/scenario/steps/judgement/entry';
import { kindOf, type Step } from '../../../../core/scenario/steps/list';

export const stepsOfKind = <One extends Step>(steps: readonly Step[], key: string): One[] =>
  steps.filter((step) => kindOf(step).key === key) as One[];

export const judgementsIn = (steps: readonly Step[]): Judgement[] =>
  stepsOfKind<JudgementStep>(steps, judgement.key).flatMap((step) => step.judgement);

/** A round has one step of judgement, its last, so that all of it holds together. Without a value, that figure's is taken back. */
export function withJudgement(
  steps: readonly Step[],
  figure: Omit<Judgement, 'value'>,
  value: number | undefined,
): Step[] {
  const all = judgementsIn(steps);
  const at = all.findIndex(({ variable, period }) => variable === figure.variable && period === figure.period);
  const { off: _, ...before } = all[at] ?? {};
  const entries = all.toSpliced(
    at < 0 ? all.length : at,
    1,
    ...(value === undefined ? [] : [{ ...before, ...figure, value }]),
  );
  const others = steps.filter((step) => kindOf(step).key !== judgement.key);
  const accepted = stepsOfKind(steps, judgement.key).at(0)?.accepted;
  return entries.length > 0 ? [...others, { ...(accepted && { accepted }), judgement: entries }] : others;
}

export type Rule = Omit<AddFactorsStep, 'addFactors'>;

export const ruleFor = (steps: readonly Step[], pattern: string): AddFactorsStep | undefined =>
  stepsOfKind<AddFactorsStep>(steps, 'addFactors').find(({ addFactors }) => addFactors === pattern);

/** Rules follow the outturns. One for many goes first, so that those for a few override it. */
export function withRule(steps: readonly Step[], pattern: string, rule: Rule | undefined, isForMany: boolean): Step[] {
  const others = steps.filter((step) => step !== ruleFor(steps, pattern));
  const before = isForMany ? ['observe'] : ['observe', 'addFactors'];
  const at = others.findLastIndex((step) => before.includes(kindOf(step).key)) + 1;
  return rule ? others.toSpliced(at, 0, { addFactors: pattern, ...rule }) : others;
}
