import { z } from 'zod';
import { figure, plainText, type Block, type SeriesPanel } from '../blocks/blocks';
import type { Progress } from '../common/progress';
import { Refusal } from '../common/refusal';
import { periodAt } from '../data/period';
import type { ModelDocument } from '../model/document';
import { datatypes } from './datatypes';
import { indicatorsOf, seriesOf } from './indicator';
import { indexesIn } from './periods';
import { modelOf, setupOf } from './setup';
import { solveBaseline, solveScenario } from './solve-scenario';
import { idleIfBlank, stepSchema } from './steps/list';

/** Shocks that a model's keepers try after every change, to see that it still responds as it should. */
export const standardShocksSchema = z.array(z.strictObject({ name: z.string(), steps: z.array(stepSchema) }));

export type StandardShocks = z.output<typeof standardShocksSchema>;

/** The responses to each shock in some revisions of a model, the present one first. Each is against its own baseline. */
export function shockResponses(
  revisions: { name: string; document: ModelDocument }[],
  shocks: StandardShocks,
  variables: string,
  progress: Progress,
): Block[] {
  const models = revisions.map(({ name, document }) => {
    const setup = setupOf(document);
    return { name, setup, baseline: solveBaseline(setup) };
  });
  const [{ setup, baseline }] = models;
  const { timeline } = baseline.frame;
  const comparison = { document: revisions[0].document, against: baseline, scenarios: [], window: setup.window };
  const { indicators } = indicatorsOf({ variables, datatype: datatypes.effect }, comparison);

  return shocks.flatMap(({ name: title, steps }, i): Block[] => {
    progress(i / shocks.length, `Trying “${title}”`);
    const faults: string[] = [];
    const responses = models.flatMap((model, rank) => {
      try {
        const { frame, warnings } = solveScenario(model.setup, model.baseline, {
          name: title,
          steps: steps.map(idleIfBlank),
        });
        faults.push(...warnings.map(({ message }) => `${model.name}: ${message}`));
        const paths = indicators.map((one) =>
          modelOf(model.setup).slots.has(one.name) ? seriesOf(one, frame, model.baseline.frame, timeline) : undefined,
        );
        return [{ label: model.name, rank, paths }];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        faults.push(`${model.name}: ${error.message}`);
        return [];
      }
    });
    const id = `shock-${i + 1}`;
    if (responses.length === 0) return [plainText(id, faults, { title, tone: 'bad' })];
    const solved = indexesIn(setup.window);
    const first = solved.findIndex((t) =>
      responses.some(({ paths }) => paths.some((path) => Math.abs(path?.[t] ?? 0) > 1e-9)),
    );
    const indexes = solved.slice(Math.max(0, first - 1));
    const panels = indicators.slice(0, 6).map(({ name, label, brief }, k): SeriesPanel => ({
      form: 'series',
      key: name,
      title: label,
      unit: brief,
      zeroLine: true,
      x: indexes.map((t) => periodAt(timeline, t)),
      series: responses.toReversed().map(({ label: revision, rank, paths }) => ({
        label: revision,
        values: indexes.map((t) => figure(paths[k]?.[t] ?? NaN)),
        colour: rank === 0 ? 0 : 'baseline',
        dashed: rank > 0,
      })),
    }));
    return [
      {
        type: 'chart',
        id,
        title,
        subtitle: 'Effect on each revision’s own baseline',
        foot: faults.join(' ') || undefined,
        panels,
        columns: 3,
        size: 'small',
        legend: responses.length > 1,
      },
    ];
  });
}
