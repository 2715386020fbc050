import { Refusal } from '../../../common/refusal';
import { indexOfPeriod, parsePeriod, periodsPerYear, type Span, type Timeline } from '../../../data/period';
import { mean, sum } from '../../../numeric/summary';
import { indexesIn } from '../../periods';

/** Exogenous variables that move together, each by its weight. */
export interface Instrument {
  weights: { name: string; weight: number }[];
  /** How far it usually moves. It is asked only where instruments must share a move. */
  sigma(): number;
  /** Set where σ stands in for a usual move that is not known. */
  isGuess?: boolean;
  /** The variable whose add factor it is. */
  owner?: string;
  /** Whether an amount is also added to every later period. */
  persists: boolean;
}

/** How a variable is read against its target. */
export interface GoalMeasure {
  name: string;
  /** Growth is on so many periods before. */
  lag?: number;
  /** What it is a share of, and how many periods of that make the whole. */
  gdp?: { name: string; periods: number; rule: 'sum' | 'mean' };
  /** How several periods make a year. */
  rule?: 'sum' | 'mean' | 'last';
  multiply?: number;
}

/** A target's wanted value in one period, or in one year of quarters or months. */
export interface Goal {
  measure: GoalMeasure;
  period: string;
  span: Span;
  target: number;
  instruments: Instrument[];
  /** The periods in which the instruments move. */
  moving: Span;
  /** Let go if it cannot be moved independently of the goals before it, as an identity's outturn is. */
  optional?: boolean;
}

/** What was added to an instrument. */
export interface Move {
  name: string;
  period: string;
  amount: number;
  /** In the instrument's usual moves, where those are known. */
  sigmas?: number;
}

/** How hard a goal was to reach: its figure before the instruments moved, and their largest move in σ. */
export interface Strain {
  unaided: number;
  sigmas: number;
  /** All the moves as one, for each goal that they reach: how many of the model's usual errors the goal lies off. */
  together: number;
}

/** The periods that a target's period stands for. In quarterly or monthly data, a year is all its periods. */
export function spanOfPeriod(timeline: Timeline, period: string): Span {
  const [parsed, perYear] = [parsePeriod(period), periodsPerYear[timeline.frequency]];
  const isYear = perYear > 1 && parsed?.frequency === 'annual';
  const start = isYear ? parsed.ordinal * perYear - timeline.first : indexOfPeriod(timeline, period);
  const end = isYear ? start + perYear - 1 : start;
  if (start >= 0 && end < timeline.length) return { start, end };
  throw new Refusal(`The year ${period} does not lie wholly in the data.`, { period });
}

export type ReadAt = (name: string, t: number) => number;

export function measured(
  { name, lag, gdp, rule = 'mean', multiply = 1 }: GoalMeasure,
  span: Span,
  read: ReadAt,
): number {
  function over(variable: string, start: number, end: number, how: string): number {
    const values = indexesIn({ start, end }).map((t) => read(variable, t));
    return how === 'last' ? values[values.length - 1] : how === 'sum' ? sum(values) : mean(values);
  }
  const { start, end } = span;
  const value = over(name, start, end, rule);
  if (gdp) return (100 * value) / over(gdp.name, Math.min(start, end - gdp.periods + 1), end, gdp.rule);
  const back = lag && Math.max(lag, end - start + 1);
  return back ? 100 * (value / over(name, start - back, end - back, rule) - 1) : multiply * value;
}

/** Goals that are reached together, in order of time: those that share a period, or all where leads tie the periods. */
export function groupsOf(goals: readonly Goal[], allAtOnce: boolean): Goal[][] {
  const groups: Goal[][] = [];
  let end = -Infinity;
  for (const goal of goals.toSorted((a, b) => a.span.start - b.span.start)) {
    if (groups.length === 0 || (goal.span.start > end && !allAtOnce)) groups.push([]);
    groups[groups.length - 1].push(goal);
    end = Math.max(end, goal.span.end);
  }
  return groups;
}
