import type { Frame } from '../../../data/frame';
import { periodsOf } from '../../../data/period';
import type { ModelDocument } from '../../../model/document';
import { onTimeline } from '../../../model/frames';
import { compileModel } from '../../../model/model';
import type { Revision, Stored } from '../../../project/item';
import { figure, type SeriesPanel } from '../../../report/blocks';
import { formatNumber } from '../../../report/format';
import { defineChore } from '../../feature';
import type { OpenProject } from '../../open-project';
import type { Session } from '../../session';
import { modelType } from '../models/item-type';
import type { ScenarioContent, ScenarioSpec } from '../scenarios/spec';
import type { Movement } from './moved';

type ScenarioRevision = Revision<ScenarioSpec, ScenarioContent>;

/** A solution, and unless it is a baseline, the baseline that it was solved from. */
type Solved = Stored<ScenarioContent>[];

const mostCharts = 4;

function solvedFrom(revision: ScenarioRevision, project: OpenProject): Solved {
  const lineage = new Set([revision]);
  for (const { spec, inputs } of lineage) {
    const parent = project.store.revision(inputs[spec.parent ?? 0]?.revision ?? 0) as ScenarioRevision | undefined;
    if (parent && ![...lineage].some(({ id }) => id === parent.id)) lineage.add(parent);
  }
  return lineage.size > 1 ? [revision.content, [...lineage][lineage.size - 1].content] : [revision.content];
}

/** A baseline is compared in levels, and a scenario by its effect, since that is what was reported. */
export const scenarioMovedChore = defineChore(
  'estimates.scenarioMoved',
  async (input: { model: Stored<ModelDocument>; before: Solved; after: Solved }, { read }): Promise<Movement> => {
    const document = await read(input.model);
    const [before, after] = await Promise.all(
      [input.before, input.after].map((solved) => Promise.all(solved.map(read))),
    );
    const { window, frame } = after[0];
    if (before[0].frame.timeline.frequency !== frame.timeline.frequency) {
      return { summary: 'It now has another frequency.', blocks: [] };
    }
    const timeline = {
      ...frame.timeline,
      first: frame.timeline.first + window.start,
      length: window.end - window.start + 1,
    };
    const periods = periodsOf(timeline);
    const [was, now] = [before, after].map((solved) => solved.map((one) => onTimeline(one.frame, timeline)));
    const asEffect = was.length > 1 && now.length > 1;

    const compared = [...compileModel(document.equations).equations.keys()]
      .filter((name) => !name.endsWith('_FITTED'))
      .map((name) => {
        const column = (from: Frame): number[] => [...(from.columns.get(name) ?? periods.map(() => NaN))];
        const inPercent = asEffect && [was, now].every((frames) => !column(frames[1]).some((value) => value <= 0));
        const [old, fresh] = [was, now].map(([own, base]) => {
          const against = asEffect ? column(base) : [];
          return column(own).map((x, t) => (inPercent ? 100 * (x / against[t] - 1) : x - (against[t] ?? 0)));
        });
        const gaps = fresh.map((value, t) => Math.abs(value - old[t]) || 0);
        const at = gaps.indexOf(Math.max(...gaps));
        const scale = inPercent ? 100 : Math.max(...column(now[0]).map((value) => Math.abs(value) || 0));
        const label = document.descriptions.get(name) ?? name;
        return { name, label, old, fresh, at, size: gaps[at] / scale || 0, inPercent };
      });
    const moved = compared.filter(({ size }) => size > 1e-7).sort((a, b) => b.size - a.size);

    const lastBefore = periodsOf(before[0].frame.timeline, before[0].window).at(-1);
    const longer = lastBefore === periods.at(-1) ? '' : `It now runs to ${periods.at(-1)}, not ${lastBefore}. `;
    if (moved.length === 0) return { summary: `${longer}Nothing moved in the periods that both cover.`, blocks: [] };
    const [{ label, old, fresh, at, inPercent }] = moved;
    const [from, to] = [old, fresh].map((path) => formatNumber(path[at]) + (inPercent ? '%' : ''));
    const panels = moved.slice(0, mostCharts).map((one): SeriesPanel => ({
      form: 'series',
      title: one.label,
      key: one.name,
      unit: asEffect ? (one.inPercent ? '% from baseline' : 'Difference from baseline') : undefined,
      x: periods,
      zeroLine: asEffect,
      series: [
        { label: 'Before', values: one.old.map(figure), colour: 'baseline', dashed: true },
        { label: 'Now', values: one.fresh.map(figure), colour: 'accent' },
      ],
    }));
    return {
      summary: `${longer}${asEffect ? 'Its effect on ' : ''}${label} moved most: in ${periods[at]}, from ${from} to ${to}.`,
      blocks: [{ type: 'chart', id: 'moved', size: 'small', columns: Math.min(2, panels.length), panels }],
    };
  },
);

export function scenarioMoved(revisions: Revision[], session: Session): Promise<Movement> {
  const { project } = session;
  const [before, after] = (revisions as ScenarioRevision[]).map((revision) => solvedFrom(revision, project));
  const model = project.stored(project.item((revisions[1] as ScenarioRevision).spec.model, modelType));
  return session.work(scenarioMovedChore, { model, before, after }, 'Comparing with the earlier result');
}
