import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { handler, itemId as id } from '../../engine/feature';
import { statedFactsSchema, withFacts, type StatedFacts } from '../../model/facts/stated';
import { matchVariables, pinnedGroup } from '../../model/select';
import { rowsSchema, type LayoutRow } from '../../scenario/questions/layout/request';
import { layoutsOf, withLayout } from '../../scenario/questions/layout/saved';
import { revise } from './editing';
import { storedModel } from './item-type';
import { modelChore } from './model-chore';

export const factsChores = {
  state: modelChore('state', (document, facts: StatedFacts) => {
    const gdps = [facts.gdp, ...Object.values(facts.variables ?? {}).map(({ of }) => of)];
    const unknown = gdps.find((name) => name && matchVariables(document, name, document.data)[0] !== name);
    if (unknown) throw new Refusal(`${unknown} is not a variable of the model. Give the name of a GDP.`);
    return { document: withFacts(document, facts), warnings: [] };
  }),
  pin: modelChore('pin', (document, { name, pinned }: { name: string; pinned: boolean }) => {
    const others = matchVariables(document, `#${pinnedGroup}`).filter((other) => other !== name);
    if (others.length === 0 && !pinned) throw new Refusal('This is the last pinned variable. Pin another first.');
    const groups = new Map(document.groups).set(pinnedGroup, [...others, ...(pinned ? [name] : [])].join(' '));
    return { document: { ...document, groups }, warnings: [] };
  }),
  tables: modelChore('tables', layoutsOf),
  saveTable: modelChore('saveTable', (document, table: { name: string; rows?: LayoutRow[] }) => ({
    document: withLayout(document, table),
    warnings: [],
  })),
};

const name = z.string().trim().min(1);

/** What is said of a model's variables, and how they are shown. None of it puts a scenario out of date. */
export const factsHandlers = {
  state: handler({ id, ...statedFactsSchema.shape }, ({ id, ...facts }, session) => {
    const label = `Change the facts of ${listInWords(Object.keys(facts.variables ?? {}), 3) || 'the model'}`;
    return revise(id, factsChores.state, facts, () => label, session);
  }),

  pin: handler({ id, name: name.toUpperCase(), pinned: z.boolean() }, ({ id, ...input }, session) =>
    revise(id, factsChores.pin, input, () => `${input.pinned ? 'Pin' : 'Unpin'} ${input.name}`, session),
  ),

  tables: handler({ id }, ({ id }, session) =>
    session.work(factsChores.tables, { model: storedModel(session.project, id), input: undefined }, ''),
  ),

  /** Without rows, the table is deleted. */
  saveTable: handler({ id, name, rows: rowsSchema.optional() }, ({ id, ...table }, session) =>
    revise(
      id,
      factsChores.saveTable,
      table,
      () => `${table.rows ? 'Save' : 'Delete'} the table “${table.name}”`,
      session,
    ),
  ),
};
