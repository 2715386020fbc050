import { z } from 'zod';
import { counted, listInWords } from '../../common/words';
import { filterSchema, type Condition } from '../filter';

const name = z.string().min(1);
const label = z.string().nullable();
const method = z.enum(['sum', 'mean', 'last']);
/** The one to keep, where a table mixes several. By default it is the commonest. */
const frequency = z.enum(['annual', 'quarterly', 'monthly']).optional();

/** A row by its place, and by what its key columns held, so that it is found again in a newer file. */
const rowMark = z.strictObject({ row: z.int().min(0), at: z.array(label) });

/** One thing done to a data set. The steps are done again, in order, whenever what they start from changes. */
export const stepSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('turn'), unit: name.optional(), series: name.optional(), frequency }),
  z.strictObject({ type: z.literal('periods'), time: name, parts: name.optional(), frequency }),
  z.strictObject({ type: z.literal('unfold'), time: name }),
  z.strictObject({ type: z.literal('fill'), column: name }),
  z.strictObject({ type: z.literal('spread'), keys: z.array(name).min(1), series: name, values: name }),
  z.strictObject({
    type: z.literal('derive'),
    name,
    formula: z.string(),
    time: name.optional(),
    unit: name.optional(),
  }),
  z.strictObject({ type: z.literal('filter'), conditions: filterSchema }),
  z.strictObject({
    type: z.literal('join'),
    /** The other data set. */
    with: z.int().positive(),
    on: z.array(z.tuple([name, name])).min(1),
    keep: z.enum(['these', 'shared', 'all']),
  }),
  z.strictObject({
    type: z.literal('frequency'),
    to: z.enum(['quarterly', 'annual']),
    time: name,
    within: z.array(name),
    method,
    except: z.array(z.tuple([name, method])),
  }),
  z.strictObject({
    type: z.literal('edit'),
    keys: z.array(name),
    cells: z.array(rowMark.extend({ column: name, was: label, text: z.string() })),
  }),
  z.strictObject({ type: z.literal('removeRows'), keys: z.array(name), rows: z.array(rowMark) }),
  z.strictObject({ type: z.literal('addRows'), time: name.optional(), period: name.optional(), within: z.array(name) }),
  z.strictObject({ type: z.literal('describe'), column: name, description: z.string(), unit: z.string() }),
  z.strictObject({ type: z.literal('rename'), column: name, to: z.string().trim().min(1) }),
  z.strictObject({ type: z.literal('remove'), column: name }),
]);

export type Step = z.infer<typeof stepSchema>;
export type StepOf<Type extends Step['type']> = Extract<Step, { type: Type }>;
export type RowMark = z.infer<typeof rowMark>;

function conditionInWords({ column, min, max, in: wanted, notIn }: Condition): string {
  const parts = [
    min !== undefined && `from ${min}`,
    max !== undefined && `up to ${max}`,
    wanted && `is ${listInWords(wanted.map(String), 3, 'or')}`,
    notIn && `is not ${listInWords(notIn.map(String), 3, 'or')}`,
  ];
  return [column, ...parts.filter(Boolean)].join(' ');
}

/** `nameOf` gives the name of another data set. */
export function stepInWords(step: Step, nameOf: (id: number) => string): string {
  switch (step.type) {
    case 'turn':
      return step.unit ? `Turn into a panel by ${step.unit}` : 'Turn into series';
    case 'periods':
      return step.parts ? `Join ${step.time} and ${step.parts} into periods` : `Read “${step.time}” as periods`;
    case 'unfold':
      return 'Put the years end to end, as one series';
    case 'fill':
      return `Repeat each ${step.column} down its rows`;
    case 'spread':
      return `Give each ${step.series} a column`;
    case 'derive':
      return `${step.name} = ${step.formula}`;
    case 'filter':
      return `Keep rows where ${listInWords(step.conditions.map(conditionInWords))}`;
    case 'join':
      return `Join “${nameOf(step.with)}” on ${listInWords(step.on.map(([own]) => own))}`;
    case 'frequency':
      return `Make ${step.to}, by ${step.method === 'last' ? 'last value' : step.method}${step.except.length > 0 ? ' with exceptions' : ''}`;
    case 'edit':
      return `Edit ${counted(step.cells.length, 'cell')}`;
    case 'removeRows':
      return `Remove ${counted(step.rows.length, 'row')}`;
    case 'addRows':
      return `Add ${step.period ?? 'a row'}`;
    case 'describe':
      return `Describe ${step.column}`;
    case 'rename':
      return `Rename ${step.column} to ${step.to}`;
    case 'remove':
      return `Remove ${step.column}`;
  }
}
