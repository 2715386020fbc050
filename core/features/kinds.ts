import { z } from 'zod';
import { Refusal } from '../common/refusal';
import { dynamicPanel } from '../estimation/dynamic-panel/kind';
import { equation } from '../estimation/equation/kind';
import type { Estimator } from '../estimation/estimator';
import { factorDimension } from '../estimation/factor-dimension/kind';
import { factorPanel } from '../estimation/factor-panel/kind';
import { panelBreaks } from '../estimation/panel-breaks/kind';
import { panel } from '../estimation/panel/kind';
import { selection } from '../estimation/selection/kind';
import { series } from '../estimation/series/kind';
import { smoothFactorPanel } from '../estimation/smooth-factor-panel/kind';
import { system } from '../estimation/system/kind';
import type { Kind } from '../job/kind';
import { parseWith } from '../job/parse';
import { table } from '../job/table-kind';
import { plainText, type Block } from '../blocks/blocks';
import { simulation } from '../scenario/kind';

const estimators = {
  equation,
  selection,
  panel,
  'panel-breaks': panelBreaks,
  system,
  'dynamic-panel': dynamicPanel,
  'factor-panel': factorPanel,
  'factor-dimension': factorDimension,
  'smooth-factor-panel': smoothFactorPanel,
};

export const kinds = { table, series, simulation, ...estimators };

export type KindName = keyof typeof kinds;

/** A job as it is written, before defaults are filled in. */
export type Job<Name extends KindName = KindName> = z.input<(typeof kinds)[Name]['schema']>;

export interface Timing {
  computeMs: number;
  [other: string]: number;
}

export type Result<Name extends KindName = KindName> = Awaited<ReturnType<(typeof kinds)[Name]['run']>> & {
  timing: Timing;
};

/** Finds a job's kind, checks the job and fills in its defaults. */
export function checkJob(written: unknown): { kind: Kind; job: unknown } {
  const name = typeof written === 'object' && written !== null && 'kind' in written ? written.kind : undefined;
  if (typeof name !== 'string' || !Object.hasOwn(kinds, name)) {
    const fault = name === undefined ? 'The job has no "kind"' : `The kind ${JSON.stringify(name)} is unknown`;
    throw new Refusal(`${fault}. Choose one of: ${Object.keys(kinds).join(', ')}.`, { field: 'kind' });
  }
  const kind: Kind = kinds[name as KindName];
  return { kind, job: parseWith(kind.schema, written) };
}

/** The estimator that a job names, if it names one. */
export const estimatorOf = ({ kind }: { kind: string }): Estimator | undefined =>
  Object.hasOwn(estimators, kind) ? estimators[kind as keyof typeof estimators] : undefined;

export function presentResult(result: Result, written: unknown): Block[] {
  const { kind, job } = checkJob(written);
  return kind.present(result, job);
}

/** For a report or a file, where nothing else would tell the reader. */
export function presentWithWarnings(result: Result, written: unknown): Block[] {
  const warnings = result.warnings.length > 0 ? [plainText('warnings', result.warnings, { tone: 'warning' })] : [];
  return [...warnings, ...presentResult(result, written)];
}

/** The JSON Schema of a job as it is written, for editors and other programs. */
export function jobSchema(): object {
  const anyKind = z.union(Object.values(kinds).map((kind) => kind.schema)).meta({ title: 'A Ceteris job' });
  return z.toJSONSchema(anyKind, { io: 'input', unrepresentable: 'any' });
}
