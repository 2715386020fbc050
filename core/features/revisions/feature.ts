import { diffArrays } from 'diff';
import { z } from 'zod';
import { plainText, type Block } from '../../blocks/blocks';
import { Refusal } from '../../common/refusal';
import { defineChore, defineFeature, handler, itemId, revisionId } from '../../engine/feature';
import type { Item } from '../../engine/item-graph';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { modelDifferences } from '../../model/differences';
import type { ModelDocument } from '../../model/document';
import type { Revision, Stored } from '../../project/item';
import { changesChore } from '../data/chores';
import { chosenRoles, dataType } from '../data/item-type';
import { whatMoved } from '../estimates/moved';
import { modelType } from '../models/item-type';
import { scenarioType } from '../scenarios/item-type';
import { scenarioInWords } from '../scenarios/words';

const side = z.strictObject({ id: itemId, revision: revisionId });

const modelsChore = defineChore('revisions.models', async ([was, now]: Stored<ModelDocument>[], { read }) =>
  modelDifferences(await read(was), await read(now)),
);

function revisionAt<Spec, Content>(
  item: Item<Spec, Content>,
  id: number,
  project: OpenProject,
): Revision<Spec, Content> {
  const found = project.revisions(item).find((revision) => revision.id === id);
  if (!found) throw new Refusal(`“${item.name}” no longer has that revision.`);
  return found;
}

/** Two lists side by side, with what replaced what on one row. */
function stepsTable(was: string[], now: string[]): Block {
  const rows: [before: string, after: string][] = [];
  let waiting = 0;
  for (const { value, added, removed } of diffArrays(was, now)) {
    for (const text of value) {
      if (added && waiting > 0) rows[rows.length - waiting--][1] = text;
      else rows.push([added ? '' : text, removed ? '' : text]);
    }
    waiting = removed ? value.length : 0;
  }
  const change = ([a, b]: string[]) =>
    a === b ? '' : { value: !a ? 'Added' : !b ? 'Removed' : 'Changed', tone: 'warning' as const };
  const columns = ['Before', 'After', 'Change'].map((label) => ({ label }));
  return {
    type: 'table',
    id: 'steps',
    title: 'Steps',
    columns,
    rows: rows.map((row) => ({ cells: [...row, change(row)] })),
  };
}

async function compare(sides: z.output<typeof side>[], session: Session): Promise<Block[]> {
  const { project } = session;
  const revisionsOf = <Spec, Content>(type: Parameters<typeof project.item<Spec, Content>>[1]) =>
    sides.map(({ id, revision }) => revisionAt(project.item(id, type), revision, project));
  const item = project.item(sides[1].id);
  if (item.type === modelType.name) {
    return session.work(
      modelsChore,
      revisionsOf(modelType).map(({ content }) => content),
      'Comparing',
    );
  }
  if (item.type === dataType.name) {
    const [before, after] = revisionsOf(dataType).map(({ content }) => content);
    return session.work(changesChore, { before, after, roles: chosenRoles(item) }, 'Comparing');
  }
  const { summary, blocks } = await whatMoved(item.id, sides[0].revision, sides[1].revision, session);
  const moved = [plainText('summary', [summary], { title: 'Results' }), ...blocks];
  if (item.type !== scenarioType.name) return moved;
  const [was, now] = revisionsOf(scenarioType).map(({ spec }) =>
    scenarioInWords(spec, project).map((line) => line.replace(/^Step \d+\. /, '')),
  );
  return [stepsTable(was, now), ...moved];
}

/** How two revisions of an item differ, or two models or data sets. */
export const revisions = defineFeature({
  chores: [modelsChore],
  handlers: {
    comparable: handler({ id: itemId }, ({ id }, { project }) => {
      const item = project.item(id);
      const type = project.typeOf(item);
      return (type.ownContent ? project.list(type) : [item]).flatMap((one) =>
        project.revisions(one).map(({ id: revision, number, label }) => ({
          id: one.id,
          revision,
          label: `${one.name}, revision ${number}: ${one.remarks[number] ?? label}`,
        })),
      );
    }),

    compare: handler({ was: side, now: side }, ({ was, now }, session) => compare([was, now], session)),
  },
});
