import { Refusal } from '../../../common/refusal';
import { columnOf, presentValues } from '../columns';
import type { EstimatedSystem } from '../estimated-system';
import { purposes, solveCentral } from './central';
import type { SeriesByVariable } from './forecast';
import type { PathOptions, Paths } from './paths';

/** Differences from the baseline, by the exogenous variable that was changed and then by the one that responds. */
export type SensitivityResult = Record<'permanent' | 'impulse', Record<string, SeriesByVariable>> & {
  baseline: SeriesByVariable;
};

/** The baseline is the default forecast, whatever the job's own. */
export const sensitivityBaseline: PathOptions = { horizon: 10, fill: 'ar', fillLags: 4 };

/** Of the explosive paths that the job's own forecast has not `flagged`. */
export function baselineWarnings({ exogenous }: Paths, flagged: readonly string[] = []): string[] {
  return exogenous
    .filter(({ name, projection }) => projection?.explosive && !flagged.includes(name))
    .map(({ name }) => `The sensitivity is measured around a filled path of ${name} that is explosive.`);
}

export function measureSensitivity(system: EstimatedSystem, paths: Paths, size: number): SensitivityResult {
  const { frame, ahead, solver } = solveCentral(system, paths, sensitivityBaseline.horizon, purposes.sensitivity);
  const overModules = (values: (name: string) => Float64Array): SeriesByVariable =>
    Object.fromEntries(
      system.specification.order.map(({ name }) => [name, presentValues(frame.timeline, values(name), ahead)]),
    );

  function response(shocked: string, first: number, last: number): SeriesByVariable {
    const path = columnOf(frame, shocked);
    solver.setPath(
      shocked,
      path.map((value, t) => (t >= first && t <= last ? value * (1 + size) : value)),
    );
    try {
      solver.solve();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`The sensitivity to ${shocked} cannot be measured. ${error.message}`, {
        field: 'sensitivity.size',
      });
    }
    solver.setPath(shocked, path);
    return overModules((name) => {
      const baseline = columnOf(frame, name);
      return solver.path(name).map((value, t) => value - baseline[t]);
    });
  }

  return {
    permanent: Object.fromEntries(paths.exogenous.map(({ name, start }) => [name, response(name, start, ahead.end)])),
    impulse: Object.fromEntries(paths.exogenous.map(({ name }) => [name, response(name, ahead.start, ahead.start)])),
    baseline: overModules((name) => columnOf(frame, name)),
  };
}
