import { targetsOf, weightsOf, type Path, type SeekStep } from '../../../../core/scenario/steps/seek/targets';

/** A target with the instrument beside it, as the form shows them. */
export interface Goal {
  target: string;
  path: Path;
  weights: [name: string, weight: number][];
}

export const goalsIn = (step: SeekStep): Goal[] =>
  targetsOf(step).map(([target, path], i) => ({ target, path, weights: weightsOf(step).at(i) ?? [] }));

export const fieldsOf = (goals: Goal[], auto = false): Pick<SeekStep, 'seek' | 'instruments'> => ({
  seek: Object.fromEntries(goals.map(({ target, path }) => [target, Object.fromEntries(path)])),
  instruments: auto ? 'auto' : goals.map(({ weights }) => Object.fromEntries(weights)),
});
