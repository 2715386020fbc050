import type { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { figure, plainText, type Block, type ChartBlock, type Panel } from '../../blocks/blocks';
import { describerOf } from '../descriptions';
import type { ModelDocument } from '../document';
import type { IterationTrace, SolveLog } from '../solve/solve';

const methodInWords: Record<SolveLog['method'], string> = {
  recursive: 'evaluating each equation once, in causal order',
  newton: 'Newton’s method on the feedback variables',
  gaussSeidel: 'Gauss-Seidel',
  stackedNewton: 'Newton’s method on all periods at once',
  fairTaylor: 'Fair-Taylor',
};

const isTrace = (detail: unknown): detail is IterationTrace =>
  typeof detail === 'object' && detail !== null && 'variables' in detail && 'period' in detail;

/** The chart of a trace. It takes a refusal's `detail` too, and gives nothing if that is no trace or has no step. */
export function traceBlock(trace: unknown, describe = (name: string): string => name): ChartBlock | undefined {
  if (!isTrace(trace) || trace.variables.every(({ values }) => values.length < 2)) return undefined;
  const panels = trace.variables.map(({ name, values }): Panel => ({
    form: 'series',
    title: describe(name),
    key: name,
    x: values.map((_, iteration) => String(iteration)),
    xLabel: 'Iteration',
    series: [{ label: describe(name), colour: 'accent', values: values.map(figure) }],
  }));
  return {
    type: 'chart',
    id: 'trace',
    title: `Values at each iteration in ${trace.period}`,
    size: 'small',
    legend: false,
    panels,
  };
}

export const failureBlocks = (id: string, { message, culprit }: Refusal, document: ModelDocument): Block[] =>
  [plainText(id, [message], { tone: 'bad' }), traceBlock(culprit.detail, describerOf(document)) ?? []].flat();

export function logBlocks(log: SolveLog, periods: string[], milliseconds: number): Block[] {
  const effort = [log.passes && counted(log.passes, 'pass', 'passes'), counted(log.iterations, 'iteration')]
    .filter(Boolean)
    .join(', ');
  const time = milliseconds < 10 ? milliseconds.toFixed(1) : Math.round(milliseconds);
  const lines = [`Solved ${periods[0]} to ${periods.at(-1)} by ${methodInWords[log.method]}: ${effort}, ${time} ms.`];
  if (log.iterations === 0 && log.method !== 'recursive') lines.push('The first guess was the solution already.');
  for (const method of new Set(log.fallbacks.map((fallback) => fallback.method))) {
    const where = new Set(log.fallbacks.filter((fallback) => fallback.method === method).map(({ period }) => period));
    lines.push(`In ${listInWords([...where], 6)} the first attempt failed, and ${method} took over.`);
  }
  const blocks: Block[] = [plainText('log', lines, { tone: 'good' })];
  if (log.iterationsByPeriod.some((count) => count > 0)) {
    const series = [{ label: 'Iterations', mark: 'bar', colour: 'accent', values: log.iterationsByPeriod } as const];
    blocks.push({
      type: 'chart',
      id: 'iterations',
      title: 'Iterations in each period',
      size: 'small',
      legend: false,
      panels: [{ form: 'series', x: periods, series }],
    });
  }
  return blocks;
}
