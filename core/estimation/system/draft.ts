import { unlessRefused } from '../../common/refusal';
import { literalPattern } from '../../common/search-text';
import { quoteName } from '../../expression/r-syntax';
import type { SeriesByVariable } from './forecast/forecast';
import type { WrittenModule, WrittenSystemJob } from './job';
import { moduleType } from './module-type';
import { networkOf, type Network } from './network';
import { readModule, type Module } from './specification';

/** A module that is still being typed may not read. */
function readIfPossible(written: WrittenModule): Module | undefined {
  return unlessRefused(() => readModule(written, 0));
}

export const inputsOf = (written: WrittenModule): string[] | undefined => readIfPossible(written)?.inputs;

/** A name as a module's right side must write it. */
export const writtenName = (name: string): string => (/^[\d.]|[-−+*/^()`]/.test(name) ? quoteName(name) : name);

/** An estimated module's regressors, each with its shortest lag. */
export function regressorsOf(written: WrittenModule): Map<string, number> | undefined {
  const module = readIfPossible(written);
  if (module?.type !== moduleType.estimated) return undefined;
  return new Map([...module.inputs.map((name) => [name, 0] as const), ...module.firstLags]);
}

export const writtenRegressors = (regressors: Iterable<[name: string, lag: number]>): string =>
  Array.from(regressors, ([name, lag]) => writtenName(name) + (lag > 0 ? `(-${lag})` : '')).join(' + ');

/** A typed formula, with backquotes around those of the known names that need them, such as Exports (bn). */
export function withKnownNamesQuoted(formula: string, known: readonly string[]): string {
  const awkward = known.filter((name) => writtenName(name) !== name && Number.isNaN(Number(name)));
  if (awkward.length === 0) return formula;
  const longestFirst = awkward.toSorted((a, b) => b.length - a.length).map(literalPattern);
  const bare = String.raw`(?<=(?:^|[-−+*/(])\s*)(${longestFirst.join('|')})(?=\s*(?:[-−+*/)]|\(\s*-|$))`;
  return formula.replace(new RegExp(`\`[^\`]*\`|${bare}`, 'g'), (whole, name?: string) =>
    name ? quoteName(name) : whole,
  );
}

/** The network of modules that are being edited. A link stays dashed for as long as the last run's verdict is all there is. */
export function draftNetwork(modules: readonly WrittenModule[], last?: Network): Network {
  const named = modules.filter(({ dependent }) => dependent.trim() !== '');
  const { nodes, edges } = networkOf(
    named.map((written) => ({ name: written.dependent.trim(), type: written.type, inputs: inputsOf(written) ?? [] })),
    () => undefined,
  );
  const wasDropped = (from: string, to: string): boolean =>
    nodes[to] === 'endogenous' &&
    last?.edges.some((edge) => edge.from === from && edge.to === to && !edge.retained) === true;
  return { nodes, edges: edges.map(({ from, to }) => ({ from, to, retained: !wasDropped(from, to) })) };
}

export const exogenousIn = (modules: readonly WrittenModule[]): string[] =>
  Object.entries(draftNetwork(modules).nodes).flatMap(([name, kind]) => (kind === 'exogenous' ? name : []));

/** The job with other modules. A given path goes once its variable is no longer exogenous. */
export function withModules(job: WrittenSystemJob, modules: WrittenModule[]): WrittenSystemJob {
  if (!job.forecast?.exogenous || !modules.every(inputsOf)) return { ...job, modules };
  const exogenous = exogenousIn(modules);
  const paths = Object.entries(job.forecast.exogenous).filter(([name]) => exogenous.includes(name));
  return { ...job, modules, forecast: { ...job.forecast, exogenous: Object.fromEntries(paths) } };
}

/** The given paths with some values set. One without a `value` goes back to the fill. */
export function withPathValues(
  given: SeriesByVariable,
  values: readonly { name: string; period: string; value?: number }[],
): SeriesByVariable {
  const paths = new Map(Object.entries(given).map(([name, series]) => [name, new Map(Object.entries(series))]));
  for (const { name, period, value } of values) {
    const series = paths.get(name) ?? new Map<string, number | null>();
    paths.set(name, series);
    if (value === undefined) series.delete(period);
    else series.set(period, value);
  }
  return Object.fromEntries(
    [...paths].filter(([, series]) => series.size > 0).map(([name, series]) => [name, Object.fromEntries(series)]),
  );
}
