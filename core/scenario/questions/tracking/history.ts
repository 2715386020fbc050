import { figure, type Block } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import { valuesOn } from '../../../data/frame';
import { periodsOf, periodsPerYear, type Span } from '../../../data/period';
import { addFactorOf } from '../../../model/companions';
import type { ModelDocument } from '../../../model/document';
import { factsOf } from '../../../model/facts/facts';
import { residuals } from '../../../model/residuals';
import { mean } from '../../../numeric/summary';
import { indexesIn, rangeInWords } from '../../periods';
import { modelOf, type Setup } from '../../setup';
import { rootMeanSquare, withoutJudgement } from './tracking';

/** Up to ten years in which every equation has its data: the last before the window, or else in it. */
export function trackedSpan(setup: Setup): Span {
  const { data } = setup.document;
  const model = modelOf(setup);
  const all = model.endogenous.map((name) => residuals(model, data, name, { start: 0, end: setup.window.end }));
  const isComplete = (t: number): boolean => t >= model.maxLag && all.every((gaps) => Number.isFinite(gaps[t]));
  for (const latest of [setup.window.start - 1, setup.window.end]) {
    const end = indexesIn({ start: 0, end: latest }).findLast(isComplete) ?? -1;
    let start = end;
    while (isComplete(start - 1) && end - start + 1 < 10 * periodsPerYear[data.timeline.frequency]) start--;
    if (end > start) return { start, end };
  }
  if (setup.window.start > model.maxLag)
    return { start: Math.max(model.maxLag, setup.window.start - 4), end: setup.window.start - 1 };
  throw new Refusal('The model has no history to track: its data do not cover all its equations in any two periods.');
}

const mostListed = 15;

/** Each behavioural equation on its own, without its add factor. They are ranked by their errors against the variable's own changes. */
export function worstEquations(setup: Setup, described: ModelDocument, span: Span): Block[] {
  const { data } = setup.document;
  const [model, bare, facts] = [modelOf(setup), withoutJudgement(setup, data), factsOf(described)];
  const missed = model.endogenous.flatMap((name) => {
    const { kind, label } = facts.variable(name);
    const values = valuesOn(data.timeline, data, name);
    const gaps = addFactorOf(model, name) ? residuals(model, bare, name, span) : [];
    const known = indexesIn(span).filter((t) => Number.isFinite(gaps[t - span.start] + values[t - 1]));
    const errors = known.map((t) => -gaps[t - span.start]);
    const theilU = rootMeanSquare(errors) / rootMeanSquare(known.map((t) => values[t] - values[t - 1]));
    const inPerCent = ['flow', 'stock', 'price'].includes(kind) && known.every((t) => values[t] > 0);
    const shown = errors.map((error, i) => (inPerCent ? (100 * error) / values[known[i]] : error));
    return Number.isFinite(theilU)
      ? [
          {
            key: name,
            theilU,
            cells: [inPerCent ? `${label}, %` : label, figure(mean(shown)), figure(rootMeanSquare(shown)), theilU],
          },
        ]
      : [];
  });
  if (missed.length === 0) return [];
  return [
    {
      type: 'table',
      id: 'worst-equations',
      title: 'The equations that miss most',
      subtitle: `Each on its own, without its add factor · ${rangeInWords(periodsOf(data.timeline, span))}`,
      foot: 'Theil’s U is above 1 where the equation does worse than a forecast of no change.',
      columns: [
        { label: 'Equation' },
        { label: 'Mean error' },
        { label: 'Root mean square error' },
        { label: 'Theil’s U', decimals: 2 },
      ],
      rows: missed
        .sort((a, b) => b.theilU - a.theilU)
        .slice(0, mostListed)
        .map(({ key, cells }) => ({ key, cells })),
    },
  ];
}
