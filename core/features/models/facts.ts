import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { statedFactsSchema, withFacts } from '../../model/facts/stated';
import { matchVariables, pinnedGroup } from '../../model/select';
import { rowsSchema } from '../../scenario/questions/layout/request';
import { layoutsOf, withLayout } from '../../scenario/questions/layout/saved';
import { modelQuery } from './item-type';
import { modelEdit } from './revise';

const name = z.string().trim().min(1);
const pinFields = { name: name.toUpperCase(), pinned: z.boolean() };
const tableFields = { name, rows: rowsSchema.optional() };

/** What is said of a model's variables, and how they are shown. None of it puts a scenario out of date. */
export const factsHandlers = {
  state: modelEdit('state', statedFactsSchema.shape, {
    change(document, { id: _, baseline: __, ...facts }) {
      const gdps = [facts.gdp, ...Object.values(facts.variables ?? {}).map(({ of }) => of)];
      const unknown = gdps.find((name) => name && matchVariables(document, name, document.data)[0] !== name);
      if (unknown) throw new Refusal(`${unknown} is not a variable of the model. Give the name of a GDP.`);
      return withFacts(document, facts);
    },
    label: ({ variables = {} }) => `Change the facts of ${listInWords(Object.keys(variables), 3) || 'the model'}`,
  }),

  pin: modelEdit('pin', pinFields, {
    change(document, { name, pinned }) {
      const others = matchVariables(document, `#${pinnedGroup}`).filter((other) => other !== name);
      if (others.length === 0 && !pinned) throw new Refusal('This is the last pinned variable. Pin another first.');
      const groups = new Map(document.groups).set(pinnedGroup, [...others, ...(pinned ? [name] : [])].join(' '));
      return { ...document, groups };
    },
    label: ({ name, pinned }) => `${pinned ? 'Pin' : 'Unpin'} ${name}`,
  }),

  tables: modelQuery('tables', {}, layoutsOf),

  /** Without rows, the table is deleted. */
  saveTable: modelEdit('saveTable', tableFields, {
    change: (document, { name, rows }) => withLayout(document, { name, rows }),
    label: ({ name, rows }) => `${rows ? 'Save' : 'Delete'} the table “${name}”`,
  }),
};
