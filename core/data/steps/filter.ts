import { z } from 'zod';
import { listInWords } from '../../common/words';
import { applyFilter, filterSchema, type Condition } from '../filter';
import { defineStep } from './step-type';

function conditionInWords({ column, min, max, in: wanted, notIn }: Condition): string {
  const parts = [
    min !== undefined && `from ${min}`,
    max !== undefined && `up to ${max}`,
    wanted && `is ${listInWords(wanted.map(String), 3, 'or')}`,
    notIn && `is not ${listInWords(notIn.map(String), 3, 'or')}`,
  ];
  return [column, ...parts.filter(Boolean)].join(' ');
}

export const filterStep = defineStep(z.strictObject({ type: z.literal('filter'), conditions: filterSchema }), {
  words: ({ conditions }) => `Keep rows where ${listInWords(conditions.map(conditionInWords))}`,
  apply: (table, { conditions }) => applyFilter(table, conditions),
});
