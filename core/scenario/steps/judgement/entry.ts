import { z } from 'zod';
import { periodSchema } from '../../periods';
import { numberInWords } from '../kind';

/** It is stated in full, so that a change of a variable's facts cannot move a forecast. By default it is the level. */
const measureSchema = z.strictObject({
  /** Growth in per cent, on so many periods before. */
  lag: z.int().min(1).optional(),
  /** Per cent of this variable's sum or mean over so many periods. */
  gdp: z.strictObject({ name: z.string(), periods: z.int().min(1), rule: z.enum(['sum', 'mean']) }).optional(),
  /** How quarters or months make a year. */
  rule: z.enum(['sum', 'mean', 'last']).optional(),
  multiply: z.number().optional(),
});

/** What the forecaster holds that one figure will be. In quarterly or monthly data, the period may be a year. */
export const judgementSchema = z.strictObject({
  variable: z.string(),
  period: periodSchema,
  value: z.number(),
  measure: measureSchema.default({}),
  /** Assumptions, or the equations whose add factors may move. By default all add factors may. */
  instruments: z.array(z.string()).optional(),
  note: z.string().optional(),
  off: z.boolean().optional(),
});

export type Judgement = z.output<typeof judgementSchema>;

export function figureInWords({ value, measure }: Judgement): string {
  const figure = numberInWords(value);
  return measure.lag
    ? `growth of ${figure}%`
    : measure.gdp
      ? `${figure}% of GDP`
      : measure.multiply === 100
        ? `${figure}%`
        : figure;
}
