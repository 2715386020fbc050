import { z } from 'zod';
import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import type { ModelDocument } from '../../../model/document';
import { factsOf } from '../../../model/facts/facts';
import { sought, type Headline } from '../../../model/facts/headlines';
import { datatypes } from '../../datatypes';
import { rowsSchema, type LayoutRow } from './request';

const savedSchema = z.array(z.strictObject({ name: z.string(), rows: rowsSchema }));

export type Layout = z.output<typeof savedSchema>[number];

type Wanted = string | [Headline, Partial<LayoutRow>?];

const [part, share] = [{ indent: 1 }, { datatype: datatypes.share }];

/** A string is a heading. */
const ready: Record<string, Wanted[]> = {
  'The economy at a glance': [
    'Output and demand',
    ['realGdp', { bold: true }],
    ['consumption', part],
    ['investment', part],
    ['government', part],
    ['exports', part],
    ['imports', part],
    'Prices and jobs',
    ['prices'],
    ['unemployment'],
    ['outputGap'],
    ['interestRate'],
    'Balances and debt',
    ['budget'],
    ['debt'],
    ['currentAccount'],
  ],
  'The public finances': [
    'The budget',
    ['revenue', share],
    ['spending', share],
    ['interestPaid', { ...share, ...part }],
    ['budget', { bold: true }],
    ['primaryBalance'],
    ['debt', { bold: true }],
    'For reference',
    ['nominalGdp', { datatype: datatypes.level }],
    ['realGdp'],
  ],
};

/** Those of a ready table's rows that the model has. With fewer than four, there is no table. */
function readyRows(document: ModelDocument, wanted: Wanted[]): LayoutRow[] {
  const facts = factsOf(document);
  const rows = wanted.flatMap((one): LayoutRow[] => {
    if (typeof one === 'string') return [{ label: one, datatype: datatypes.outlook }];
    const [which, row] = one;
    const variable = facts.headline(which);
    if (!variable || (row?.datatype === datatypes.share && !facts.variable(variable).of)) return [];
    // The usual name would be wrong for a deficit, a deflator, or an investment that the model calls business investment.
    const isUsual = sought[which].codes.split(' ').includes(variable.slice(3));
    const isVague =
      !facts.variable(variable).description && !['budget', 'primaryBalance', 'interestRate'].includes(which);
    const label = which !== 'prices' && (isUsual || isVague) ? sought[which].label : undefined;
    return [{ variable, label, datatype: datatypes.outlook, ...row }];
  });
  if (rows.filter(({ variable }) => variable).length < 4) return [];
  return rows.filter(({ variable }, i) => variable || rows.at(i + 1)?.variable);
}

const savedIn = ({ own }: ModelDocument): Layout[] => savedSchema.safeParse(own.get('tables')).data ?? [];

/** The ready tables that the facts allow, and the user's, which may take a ready one's place. */
export function layoutsOf(document: ModelDocument): (Layout & { isSaved: boolean })[] {
  const usual = Object.entries(ready).map(([name, wanted]) => ({
    name,
    rows: readyRows(document, wanted),
    isSaved: false,
  }));
  const all = [
    ...usual.filter(({ rows }) => rows.length > 0),
    ...savedIn(document).map((one) => ({ ...one, isSaved: true })),
  ];
  return [...new Map(all.map((one) => [one.name, one])).values()];
}

export function rowsNamed(document: ModelDocument, name = ''): LayoutRow[] {
  const all = layoutsOf(document);
  const found = all.find((one) => one.name.toLowerCase() === name.trim().toLowerCase());
  if (found) return found.rows;
  const known = listInWords(
    all.map((one) => `“${one.name}”`),
    8,
  );
  throw new Refusal(`The model has no table “${name}”. ${known ? `It has ${known}.` : 'Lay one out first.'}`, {
    field: 'name',
  });
}

/** Saves a table with the model, or without rows deletes it. */
export function withLayout(
  document: ModelDocument,
  { name, rows }: { name: string; rows?: LayoutRow[] },
): ModelDocument {
  const others = savedIn(document).filter((one) => one.name !== name);
  return { ...document, own: new Map(document.own).set('tables', rows ? [...others, { name, rows }] : others) };
}
