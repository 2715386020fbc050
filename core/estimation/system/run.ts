import { stage } from '../../common/progress';
import { listInWords } from '../../common/words';
import { withColumns, type Frame } from '../../data/frame';
import { periodAt, type Span, type Timeline } from '../../data/period';
import { writeTable } from '../../data/write/write-table';
import type { RunContext } from '../../job/kind';
import { assembleFrame } from './assemble';
import { columnOf, presentValues } from './columns';
import type { ModuleEstimate } from './estimate-module';
import { planEvaluation } from './forecast/evaluation';
import { forecastSystem } from './forecast/forecast';
import { planPaths } from './forecast/paths';
import { baselineWarnings, measureSensitivity, sensitivityBaseline } from './forecast/sensitivity';
import { fittedIdentities } from './identities';
import type { SystemJob } from './job';
import type { SystemInputs } from './load';
import { moduleType } from './module-type';
import { networkOf } from './network';
import { longTable } from './observed';
import type { EstimatedResult, ModuleDiagnostics, PeriodRange, SystemResult } from './result';
import { readSpecification, type Specification } from './specification';
import { Work } from './work';

const rangeOf = (timeline: Timeline, { start, end }: Span): PeriodRange => ({
  start: periodAt(timeline, start),
  end: periodAt(timeline, end),
});

function estimatedResult({ equation, statistics, fittedLevels }: ModuleEstimate, timeline: Timeline): EstimatedResult {
  return {
    type: moduleType.estimated,
    form: equation.form,
    transforms: Object.fromEntries(equation.transforms),
    sample: rangeOf(timeline, equation.sample),
    ...statistics,
    terms: equation.terms,
    fitted: presentValues(timeline, fittedLevels),
    residuals: presentValues(timeline, equation.residuals),
  };
}

function diagnosticsOf({ equation, statistics }: ModuleEstimate): ModuleDiagnostics {
  const [impulses, steps, trends] = ['impulse', 'step', 'trend'].map(
    (type) => equation.terms.filter((term) => term.role === 'indicator' && term.type === type).length,
  );
  return {
    autocorrelation: statistics.autocorrelation.pValue,
    arch: statistics.arch.pValue,
    superExogeneity: statistics.superExogeneity?.pValue ?? null,
    invariance: statistics.invariance?.pValue ?? null,
    impulses,
    steps,
    trends,
    observations: statistics.observations,
    indicatorShare: (impulses + steps + trends) / statistics.observations,
  };
}

function describeEstimates(specification: Specification, frame: Frame, estimates: ReadonlyMap<string, ModuleEstimate>) {
  const { timeline } = frame;
  const { order, identities, blocks } = specification;
  const fittedModules = Array.from(estimates, ([name, { fittedLevels }]) => [name, fittedLevels] as const);
  const fitted = fittedIdentities(withColumns(frame, fittedModules), identities, frame);
  const modules = order.map(({ name }): [string, SystemResult['modules'][string]] => {
    const estimate = estimates.get(name);
    if (estimate) return [name, estimatedResult(estimate, timeline)];
    return [name, { type: moduleType.identity, fitted: presentValues(timeline, columnOf(fitted, name)) }];
  });
  return {
    frequency: timeline.frequency,
    sample: rangeOf(timeline, { start: 0, end: timeline.length - 1 }),
    order: order.map(({ name }) => name),
    blocks,
    modules: Object.fromEntries(modules),
    diagnostics: Object.fromEntries(Array.from(estimates, ([name, estimate]) => [name, diagnosticsOf(estimate)])),
    network: networkOf(order, (name) => estimates.get(name)?.equation.terms),
    data: Object.fromEntries(Array.from(frame.columns, ([name, values]) => [name, presentValues(timeline, values)])),
  };
}

function estimationWarnings(
  { blocks, order, exogenous }: Specification,
  estimates: Iterable<ModuleEstimate>,
): string[] {
  const namesakes = exogenous.flatMap((name) =>
    order
      .filter((module) => module.name.toLowerCase() === name.toLowerCase())
      .map(
        (module) =>
          `${name} is taken as exogenous, and not as the module ${module.name}: letter case tells them apart.`,
      ),
  );
  const simultaneous = blocks.map(
    (block) =>
      `${listInWords(block)} depend on each other. Least squares ignores that simultaneity, so their coefficients ` +
      'may be biased; forecasts solve them together.',
  );
  const collinear = [...estimates]
    .filter((estimate) => estimate.collinear.length > 0)
    .map(
      ({ equation, collinear }) =>
        `In ${equation.name}, terms collinear with earlier ones were dropped: ${listInWords(collinear, 6)}.`,
    );
  return [...namesakes, ...simultaneous, ...collinear];
}

function idleLogs(job: SystemJob, { estimated }: Specification): string[] {
  const idle = [
    ...Object.keys(job.inLogs ?? {}).filter((name) => estimated.every(({ inputs }) => !inputs.includes(name))),
    ...estimated.flatMap(({ inputs, options }) =>
      Object.keys(options?.inLogs ?? {}).filter((name) => !inputs.includes(name)),
    ),
  ];
  return idle.map((name) => `The choice of logs for ${name} has no effect, since it is not a regressor there.`);
}

export async function runSystem(job: SystemJob, inputs: SystemInputs, context: RunContext): Promise<SystemResult> {
  const { saveData, seed } = job;
  const specification = readSpecification(job.modules);
  const { frame, warnings: dataWarnings } = assembleFrame(inputs.observed, specification.identities, job.commonSample);
  if (saveData)
    context.save(saveData, () => writeTable(longTable(inputs.observed), saveData, { periodsAsDates: true }));

  const work = new Work(specification, job);
  const promised = specification.estimated.map((module) => [module.name, work.estimate(module, frame)] as const);
  const forecastPaths = job.forecast && planPaths(work, frame, specification.exogenous, job.forecast);
  const baselinePaths = job.sensitivity && planPaths(work, frame, specification.exogenous, sensitivityBaseline);
  const evaluate = job.evaluation && planEvaluation(work, specification, frame, { ...job.evaluation, seed });
  await work.run(context, stage(context.progress, 0, 0.9));

  const estimates = new Map(promised.map(([name, estimate]) => [name, estimate()]));
  for (const { name } of specification.identities) context.progress(0.9, `Constructing ${name}`);
  const result: SystemResult = {
    ...describeEstimates(specification, frame, estimates),
    labels: Object.fromEntries(inputs.labels),
    downloads: Object.fromEntries(inputs.downloads),
    warnings: [
      ...inputs.warnings,
      ...dataWarnings,
      ...estimationWarnings(specification, estimates.values()),
      ...idleLogs(job, specification),
    ],
  };

  const system = {
    specification,
    equations: Array.from(estimates.values(), ({ equation }) => equation),
    labels: inputs.labels,
  };
  if (job.forecast && forecastPaths) {
    const progress = stage(context.progress, 0.9, 0.92);
    const { forecast, warnings } = forecastSystem(system, frame, forecastPaths(), { ...job.forecast, seed }, progress);
    result.forecast = forecast;
    result.warnings.push(...warnings);
  }
  if (job.sensitivity && baselinePaths) {
    const paths = baselinePaths();
    result.sensitivity = measureSensitivity(system, paths, job.sensitivity.size);
    result.warnings.push(...baselineWarnings(paths, result.forecast?.explosive));
  }
  if (evaluate) {
    const { evaluation, warnings } = evaluate(stage(context.progress, 0.92, 1));
    result.evaluation = evaluation;
    result.warnings.push(...warnings);
  }
  return result;
}
