import { z } from 'zod';
import { Refusal } from '../../../common/refusal';
import type { Frame } from '../../../data/frame';
import { indexOfOrdinal, ordinalAt } from '../../../data/period';
import type { SeriesResult } from '../../../job/results';
import { leadOf } from '../../comparison';
import { datatypes, datatypeSchema, sideOf } from '../../datatypes';
import { indicatorsOf, seriesOf } from '../../indicator';
import { seriesAt } from '../../periods';
import { defineQuestion, indexesAsked } from '../question';
import { measureFields, requestSchema } from '../request';
import { presentRevision, type Revision } from './present';
import { memberByMember, parts, stagesBetween, type Part } from './stages';

/** Why a forecast differs from an earlier one, in four parts that add up. */
export const revision = defineQuestion({
  schema: requestSchema('revision', {
    ...measureFields,
    datatype: datatypeSchema.default(datatypes.outlook),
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
    const indexes = indexesAsked(request, comparison);
    const lastSolved = indexOfOrdinal(timeline, ordinalAt(against.frame.timeline, against.setup.window.end));
    const revisions = indicatorsOf(request, comparison).indicators.map((indicator) => {
      const read = (frame: Frame) => seriesOf(indicator, frame, frame, timeline);
      // The earlier forecast says nothing of periods that only the later one solves.
      const before = read(against.frame).map((value, t) =>
        t > lastSolved && t <= scenario.setup.window.end ? NaN : value,
      );
      const series = (values: Float64Array): SeriesResult => seriesAt(timeline, indexes, values);
      const changes = (path: Float64Array[]) =>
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
  present: (answer, { open }, wording) => presentRevision(answer, open, wording),
});
