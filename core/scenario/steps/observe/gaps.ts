import { valuesOn, type Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { labellerOf } from '../../../model/facts/facts';
import { signedTerms } from '../../../model/facts/shapes';
import { equationOf } from '../../../model/model';
import { outturnsOn } from '../../actuals';
import { modelOf } from '../../setup';
import type { StepRun } from '../kind';
import { accepting, type Remedy } from '../remedy';
import { dropping, outturnsOf, type ObserveStep } from './outturns';

/** What to do where an identity's outturn is not met. A part that is given and has no outturn can take the gap. */
export function remediesForGaps(
  name: string,
  gaps: { t: number; gap: number }[],
  solved: Frame,
  step: ObserveStep,
  { setup, observed }: StepRun,
): Remedy[] {
  const [model, { timeline }] = [modelOf(setup), solved];
  if (step.identities === 'report')
    return [{ label: 'Meet it by the add factors', change: { identities: 'meet' } }, accepting('Leave the gap')];

  const [known, own] = [outturnsOn(timeline, observed), outturnsOf(step, setup)];
  const taking = signedTerms(equationOf(model, name).right).flatMap(({ sign, term }) => {
    if (term.type !== 'variable' || term.offset !== 0 || model.equations.has(term.name)) return [];
    if (gaps.some(({ t }) => known.get(term.name)?.has(t))) return [];
    const values = valuesOn(timeline, solved, term.name);
    const cells = Object.fromEntries(gaps.map(({ t, gap }) => [periodAt(timeline, t), values[t] + sign * gap]));
    return {
      label: `Put the gap in “${labellerOf(setup.document)(term.name)}”`,
      change: { observe: { ...own, [term.name]: { ...own[term.name], ...cells } } },
    };
  });
  return [
    ...taking.slice(-2),
    dropping('Take this outturn out', step, setup, (one, t) => one === name && gaps.some((gap) => gap.t === t)),
    accepting('Leave the gap'),
  ];
}
