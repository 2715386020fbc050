import { z } from 'zod';
import { figure } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import type { Frame } from '../../../data/frame';
import { indexOfOrdinal, ordinalAt, periodAt } from '../../../data/period';
import type { SeriesResult } from '../../../job/results';
import { leadOf } from '../../comparison';
import { datatypes, datatypeSchema, sideOf } from '../../datatypes';
import { growthOnYear, indicatorsOf, yearlyGrowth } from '../../indicator';
import { columnsOf } from '../columns';
import { defineQuestion, indexesAsked } from '../question';
import { measureFields, requestSchema, yearFields } from '../request';
import { presentRevision, type Revision } from './present';
import { memberByMember, parts, stagesBetween, type Part } from './stages';

/** Why a forecast differs from an earlier one, in four parts that add up. */
export const revision = defineQuestion({
  schema: requestSchema('revision', {
    ...measureFields,
    datatype: datatypeSchema.default(datatypes.outlook),
    aggregate: yearFields.aggregate,
    /** A part that is split into its variables too. */
    open: z.enum(parts).optional(),
  }),
  async answer(request, comparison, context): Promise<Record<string, Revision>> {
    const [scenario, { against }, { open }] = [leadOf(comparison), comparison, request];
    if (sideOf(request.datatype) !== 'scenario')
      throw new Refusal('A revision is of a level, a growth rate or a share. Choose one of those.', {
        field: 'datatype',
      });
    const { start, stages } = stagesBetween(against, scenario);
    const frames = await context.remember([against, scenario], 'revision', () => {
      let frame = start;
      return parts.map((part, i) => {
        context.progress(i / parts.length, 'Going from one forecast to the other');
        return (frame = stages[part].solve(frame, () => true));
      });
    });
    const at = open ? parts.indexOf(open) : 0;
    const members = open
      ? await context.remember([against, scenario], ['revision', open], () =>
          memberByMember(stages[open], frames[at - 1] ?? start, frames[at], (share) =>
            context.progress(share, 'Trying each variable'),
          ),
        )
      : [];

    const { timeline } = scenario.frame;
    const columns = columnsOf(request, comparison);
    const lastSolved = indexOfOrdinal(timeline, ordinalAt(against.frame.timeline, against.setup.window.end));
    // The earlier forecast says nothing of periods that only the later one solves.
    const beyond = new Set(
      indexesAsked(request, comparison)
        .filter((t) => t > lastSolved && t <= scenario.setup.window.end)
        .map((t) => periodAt(timeline, t).slice(0, request.aggregate ? 4 : undefined)),
    );
    const revisions = indicatorsOf(request, comparison).indicators.map((indicator) => {
      const read = (frame: Frame) => columns.figures(indicator, request.datatype, frame, frame);
      const before = read(against.frame).map((value, i) => (beyond.has(columns.labels[i]) ? NaN : value));
      const series = (values: number[]): SeriesResult =>
        Object.fromEntries(columns.labels.map((label, i) => [label, figure(values[i])]));
      const changes = (path: number[][]) =>
        path.slice(1).map((values, i) => series(values.map((value, t) => value - path[i][t] + 0 * before[t])));
      const path = [before, ...frames.map(read)];
      const byPart = Object.fromEntries(changes(path).map((change, i) => [parts[i], change])) as Record<
        Part,
        SeriesResult
      >;
      const by = changes([path[at], ...members.map(({ frame }) => read(frame))]).map((change, i) => [
        members[i].names.join(' '),
        change,
      ]);
      const [difference] = changes([before, path[4]]);
      const found = {
        difference,
        ...byPart,
        before: series(before),
        after: series(path[4]),
        ...(open && { by: Object.fromEntries(by) }),
      };
      return [indicator.name, found];
    });
    return Object.fromEntries(revisions);
  },
  present(answer, request, wording) {
    const inYears = (name: string) => {
      const units = wording.units(name);
      return units.brief === growthOnYear ? { ...units, brief: yearlyGrowth } : units;
    };
    return presentRevision(answer, request, request.aggregate ? { ...wording, units: inYears } : wording);
  },
});
