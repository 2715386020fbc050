import { Refusal } from '../../common/refusal';
import { prepareTable } from '../../data/prepare';
import type { Table } from '../../data/table';
import { defineKind } from '../../job/kind';
import { seriesSchema, type SeriesRequest } from './job';
import { outputs, type Output } from './outputs';
import { under } from './present';
import { readSeries } from './read-series';

const outputOf = ({ type }: SeriesRequest): Output => outputs[type];

export const series = defineKind({
  schema: seriesSchema,
  async load(job, sources) {
    const finer = new Map<string, Table>();
    for (const [name, request] of Object.entries(job.outputs)) {
      if ('indicatorData' in request && request.indicatorData)
        finer.set(name, await sources.table(request.indicatorData));
    }
    return { data: await sources.table(job.data), finer };
  },
  run(job, { data, finer }, { progress }) {
    const warnings = new Set([...finer.values()].flatMap((one) => one.warnings));
    const answers = Object.entries(job.outputs).map(([name, request], i, all) => {
      progress(i / all.length);
      try {
        const texts = [request.series].flat();
        const table = prepareTable(data, { ...job, formula: texts.join(' ') });
        for (const warning of table.warnings) warnings.add(warning);
        const read = readSeries(table, texts, request, job.time);
        const sample = { start: read.periods[0], end: read.periods[read.periods.length - 1] };
        return [name, { ...outputOf(request).answer(read, request, finer.get(name)), sample }] as const;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        throw new Refusal(`In the output "${name}": ${error.message}`, { ...error.culprit, field: `outputs.${name}` });
      }
    });
    return { outputs: Object.fromEntries(answers), warnings: [...warnings] };
  },
  present: (result, job) =>
    Object.entries(job.outputs).flatMap(([name, request]) =>
      under(name, outputOf(request).present(result.outputs[name], request)),
    ),
});
