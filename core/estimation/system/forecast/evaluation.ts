import type { Progress } from '../../../common/progress';
import { Refusal } from '../../../common/refusal';
import { counted, listInWords } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { mean, quantileOfSorted } from '../../../numeric/summary';
import { figure } from '../../../blocks/blocks';
import { formatShare } from '../../../blocks/format';
import { columnOf, presentValues, withLength } from '../columns';
import { fillByName } from '../fill/names';
import type { FillMethod, SystemJob } from '../job';
import type { Specification } from '../specification';
import type { Work } from '../work';
import { purposes, solveCentral, type CentralPath } from './central';
import { drawPaths, type Draws } from './draws';
import type { SeriesByVariable } from './forecast';
import { errorsByHorizon, rootMeanSquare, type HorizonErrors } from './horizons';
import { planPaths } from './paths';

type EvaluationOptions = NonNullable<SystemJob['evaluation']> & { seed: number };

/** The share of the draws that each band leaves out on either side. */
const tails = { range: 0, p95: 0.025, p90: 0.05, p50: 0.25 };

type Coverage = Record<keyof typeof tails, number | null>;

export interface FillEvaluation {
  /** By origin, then by variable. */
  forecasts: Record<string, SeriesByVariable>;
  rmsfe: Record<string, Record<string, number | null>>;
  totalRmsfe: Record<string, number | null>;
  coverage: Record<string, Coverage>;
  /** By variable. An earlier release's results lack it. */
  byHorizon?: Record<string, HorizonErrors[]>;
}

export type EvaluationResult = Partial<Record<FillMethod, FillEvaluation>>;

/** One variable's forecast from one origin, against each actual value that is known. */
interface Score {
  path: { from: number; values: Float64Array };
  errors: number[];
  inside: Record<keyof typeof tails, number>[];
}

interface Trial {
  origin: string;
  forecasts: SeriesByVariable;
  scores: Map<string, Score>;
}

const byBand = <Value>(value: (band: keyof typeof tails) => Value): Record<keyof typeof tails, Value> => ({
  range: value('range'),
  p95: value('p95'),
  p90: value('p90'),
  p50: value('p50'),
});

function scoreTrial(origin: string, data: Frame, { frame, ahead }: CentralPath, { sorted }: Draws): Trial {
  const scores = Array.from(sorted, ([name, draws]): [string, Score] => {
    const [actuals, forecasts] = [data, frame].map((one) => columnOf(one, name).subarray(ahead.start));
    const known = [...actuals.keys()].filter((h) => !Number.isNaN(actuals[h]));
    const covers = (h: number, tail: number): boolean =>
      quantileOfSorted(draws[h], tail) <= actuals[h] && actuals[h] <= quantileOfSorted(draws[h], 1 - tail);
    const inside = known.map((h) => byBand((band) => Number(covers(h, tails[band]))));
    return [
      name,
      { path: { from: ahead.start, values: forecasts }, errors: known.map((h) => forecasts[h] - actuals[h]), inside },
    ];
  });
  const forecasts = scores.map(([name]) => [name, presentValues(frame.timeline, columnOf(frame, name), ahead)]);
  return { origin, forecasts: Object.fromEntries(forecasts), scores: new Map(scores) };
}

function summarise(trials: readonly Trial[], names: readonly string[], data: Frame): FillEvaluation {
  const byOrigin = <Value>(value: (trial: Trial) => Value) =>
    Object.fromEntries(trials.map((trial) => [trial.origin, value(trial)]));
  const coverageOf = (name: string): Coverage => {
    const inside = trials.flatMap(({ scores }) => scores.get(name)?.inside ?? []);
    return byBand((band) => figure(mean(inside.map((covered) => covered[band]))));
  };
  const horizonsOf = (name: string) =>
    errorsByHorizon(
      columnOf(data, name),
      data.timeline,
      trials.flatMap(({ scores }) => scores.get(name)?.path ?? []),
    );
  return {
    forecasts: byOrigin(({ forecasts }) => forecasts),
    rmsfe: byOrigin(({ scores }) =>
      Object.fromEntries(Array.from(scores, ([name, { errors }]) => [name, figure(rootMeanSquare(errors))])),
    ),
    totalRmsfe: byOrigin(({ scores }) => figure(rootMeanSquare([...scores.values()].flatMap(({ errors }) => errors)))),
    coverage: Object.fromEntries(names.map((name) => [name, coverageOf(name)])),
    byHorizon: Object.fromEntries(names.map((name) => [name, horizonsOf(name)])),
  };
}

/** Redoes the whole job, selection included, on the data up to each origin, and forecasts the rest of them. */
export function planEvaluation(work: Work, specification: Specification, data: Frame, options: EvaluationOptions) {
  const { length } = data.timeline;
  const first = Math.ceil(length * options.sampleShare);
  if (first >= length) {
    throw new Refusal(
      `A first origin at ${formatShare(options.sampleShare)} of the sample ("sampleShare") leaves none of the ${length} periods to forecast. Lower it.`,
      {
        field: 'evaluation.sampleShare',
      },
    );
  }
  const fills = [...new Set(options.fill)];
  const origins = Array.from({ length: length - first }, (_, i) => {
    const known = withLength(data, first + i);
    const origin = periodAt(data.timeline, first + i - 1);
    const horizon = length - first - i;
    const estimates = specification.estimated.map((module) => work.estimate(module, known, origin));
    const paths = fills.map((fill) =>
      planPaths(work, known, specification.exogenous, { horizon, fill, fillLags: 4 }, origin),
    );
    return { origin, horizon, estimates, paths };
  });

  function evaluateFill(fill: FillMethod, progress: Progress, warnings: string[]): FillEvaluation {
    const skipped = new Map<string, string>();
    const trials = origins.flatMap(({ origin, horizon, estimates, paths }, done) => {
      progress((fills.indexOf(fill) + done / origins.length) / fills.length, `Forecasting from ${origin}`);
      try {
        const system = {
          specification,
          equations: estimates.map((estimate) => estimate().equation),
          labels: new Map(),
        };
        const central = solveCentral(system, paths[fills.indexOf(fill)](), horizon, purposes.evaluation);
        return scoreTrial(origin, data, central, drawPaths(system, central, options));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        skipped.set(origin, error.message);
        return [];
      }
    });
    for (const [origin, reason] of [...skipped].slice(0, 1)) {
      const which = `${counted(skipped.size, 'origin')} (${listInWords([...skipped.keys()], 6)})`;
      warnings.push(
        `The evaluation with paths filled by ${fillByName(fill)} skipped ${which}. At ${origin}: ${reason}`,
      );
    }
    return summarise(
      trials,
      specification.order.map(({ name }) => name),
      data,
    );
  }

  return (progress: Progress): { evaluation: EvaluationResult; warnings: string[] } => {
    const warnings: string[] = [];
    return {
      evaluation: Object.fromEntries(fills.map((fill) => [fill, evaluateFill(fill, progress, warnings)])),
      warnings,
    };
  };
}
