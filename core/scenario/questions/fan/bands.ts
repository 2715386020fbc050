import { counted } from '../../../common/words';
import type { SeriesResult } from '../../../job/results';
import { leadOf } from '../../comparison';
import { measureInWords } from '../../datatypes';
import { measuredOf, variablesOf } from '../../indicator';
import { modelOf, variableNamed } from '../../setup';
import { withUnit } from '../paths';
import { defineQuestion, indexesAsked } from '../question';
import { seriesTable } from '../series-table';
import { drawTask } from './draw';
import { bandsSchema, thresholdInWords } from './request';
import { judgeFailures, kinkWarning, simulateDraws } from './simulate';
import { fanOf, summariseDraws } from './summarise';

/** The figures behind a fan: each variable's mean, deviation, quantiles and chances. */
export const bands = defineQuestion({
  schema: bandsSchema,
  tasks: [drawTask],
  async answer(request, comparison, context) {
    const [scenario, { against }] = [leadOf(comparison), comparison];
    const thresholds = request.thresholds.map((one) => ({
      ...one,
      variable: variableNamed(scenario.setup, one.variable),
    }));
    const patterns = [request.variables, ...thresholds.map(({ variable }) => variable)];
    const names = new Set(patterns.flatMap((pattern) => variablesOf(pattern, comparison)));
    const indicators = [...names].map((name) => measuredOf(name, request, comparison));
    const { shocks, method, coefficients, draws, seed } = request;
    const { setup } = scenario;
    const indexes = indexesAsked(request, comparison);
    // With leads, each period of a draw is a solve of its own.
    const whole = modelOf(setup).maxLead === 0;
    const asked = { indicators, indexes, whole, shocks, method, coefficients, draws, seed };
    const drawn = await simulateDraws({ ...asked, scenario, against }, context);
    for (const warning of [judgeFailures(drawn), kinkWarning(setup, method)]) if (warning) context.warn(warning);
    return summariseDraws(drawn, request.probabilities, thresholds);
  },
  present(answer, request, wording) {
    const { id, against, describe, units } = wording;
    const panels = Object.entries(answer).map(([name, found]) => ({
      form: 'series' as const,
      title: describe(name),
      key: name,
      unit: units(name).brief,
      x: Object.keys(found.mean),
      series: [{ label: 'Mean', values: Object.values(found.mean), colour: 0 }],
      bands: fanOf(found, Object.keys(found.mean)),
    }));
    const rows = Object.entries(answer).flatMap(([name, { mean, deviation, quantiles, thresholds = [] }]) =>
      [
        ['mean', mean] as const,
        ['deviation', deviation] as const,
        ...Object.entries(quantiles).map(([p, series]) => [`quantile ${p}`, series] as const),
        ...thresholds.map((chance) => [`probability ${thresholdInWords(chance)}`, chance.probability] as const),
      ].map(([what, series]): [string, SeriesResult] => [
        `${withUnit({ label: describe(name), unit: units(name).brief }, request.datatype)}: ${what}`,
        series,
      ]),
    );
    const table = seriesTable(
      rows,
      `${measureInWords(request, against)} · ${counted(request.draws, 'draw')}`,
      wording,
      2,
    );
    return [{ type: 'chart', id: `${id}-chart`, subtitle: table.subtitle, panels, columns: 2 }, table];
  },
});
