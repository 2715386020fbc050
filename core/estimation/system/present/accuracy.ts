import { periodsPerYear } from '../../../data/period';
import { figure, type Cell, type TableBlock, type TableRow } from '../../../blocks/blocks';
import { decimalsFor } from '../../../blocks/format';
import { figuresAt } from '../../present/panel-fit';
import type { FillEvaluation } from '../forecast/evaluation';
import { rootMeanSquare, type HorizonErrors } from '../forecast/horizons';
import type { SystemResult } from '../result';
import { samplePeriods } from './paths';
import { labelOf } from './wording';

/** The errors of every past forecast, and of two naive rules on the same actual values. */
function errorsOf(result: SystemResult, { forecasts }: FillEvaluation, name: string) {
  const periods = samplePeriods(result);
  const year = periodsPerYear[result.frequency];
  const observed = figuresAt(result.data[name], periods).map((value) => value ?? NaN);
  return Object.entries(forecasts).flatMap(([origin, paths]) => {
    const start = periods.indexOf(origin);
    return figuresAt(paths[name], periods).flatMap((forecast, t) => {
      if (t <= start || forecast === null) return [];
      const errors = {
        system: forecast - observed[t],
        lastValue: observed[start] - observed[t],
        lastYear: observed[t - year * Math.ceil((t - start) / year)] - observed[t],
      };
      return Object.values(errors).every(Number.isFinite) ? [errors] : [];
    });
  });
}

function verdict(ratio: number): Cell {
  if (Number.isNaN(ratio)) return '';
  if (ratio < 0.9) return { value: 'Better than no change', tone: 'good' };
  return ratio <= 1.1 ? 'About as good as no change' : { value: 'Worse than no change', tone: 'bad' };
}

/** An error in levels means little by itself, so it is set against that of assuming no change. */
export function accuracyTable(result: SystemResult, evaluation: FillEvaluation): Omit<TableBlock, 'id'> {
  const rows = result.order.map((name): TableRow => {
    const errors = errorsOf(result, evaluation, name);
    const [system, lastValue, lastYear] = (['system', 'lastValue', 'lastYear'] as const).map((rule) =>
      rootMeanSquare(errors.map((error) => error[rule])),
    );
    const naive = Math.min(lastValue, lastYear);
    const decimals = decimalsFor([system, naive]);
    const figures = [...[system, naive].map((error) => ({ value: figure(error), decimals })), figure(system / naive)];
    return { key: name, cells: [labelOf(result, name), verdict(system / naive), ...figures] };
  });
  const group = 'Root mean square error';
  return {
    type: 'table',
    title: 'Would it have beaten a forecast of no change?',
    foot: 'Over all origins and horizons. No change repeats the last value, or the last year’s seasons if that does better.',
    columns: [
      { label: 'Variable' },
      { label: 'Finding' },
      { label: 'System', group },
      { label: 'No change', group },
      { label: 'Ratio', group, decimals: 2 },
    ],
    rows,
  };
}

function contestCells({ rmsfe }: HorizonErrors, rival: HorizonErrors['drift']): Cell[] {
  const ratio = figure((rmsfe ?? NaN) / (rival.rmsfe ?? NaN));
  const isClear = ratio !== null && rival.pValue !== null && rival.pValue < 0.05;
  return [{ value: ratio, tone: isClear ? (ratio < 1 ? 'good' : 'bad') : undefined }, rival.pValue];
}

export function horizonsTable(
  result: SystemResult,
  byHorizon: Record<string, HorizonErrors[]>,
): Omit<TableBlock, 'id'> {
  const year = periodsPerYear[result.frequency];
  const shown = year > 1 ? [1, year, 2 * year] : [1, 2, 4];
  const rows = result.order.flatMap((name) => {
    const errors = byHorizon[name].filter(({ horizon }) => shown.includes(horizon));
    const decimals = decimalsFor(errors.map(({ rmsfe }) => rmsfe));
    return errors.map((one, i): TableRow => {
      const contests = [one.drift, one.autoregression].flatMap((rival) => contestCells(one, rival));
      const label = i === 0 ? labelOf(result, name) : '';
      return { key: name, cells: [label, one.horizon, one.forecasts, { value: one.rmsfe, decimals }, ...contests] };
    });
  });
  return {
    type: 'table',
    title: 'Errors by horizon, against two simple rules',
    foot: 'A ratio under 1 means that the system’s root mean square error is the smaller. The p-value is Diebold and Mariano’s: above 0.05, the difference may be chance.',
    columns: [
      { label: 'Variable' },
      { label: 'Periods ahead', decimals: 0 },
      { label: 'Forecasts', decimals: 0 },
      { label: 'Error' },
      ...['Against a drift', 'Against an autoregression'].flatMap((group) => [
        { label: 'Ratio', group, decimals: 2 },
        { label: 'p-value', group, format: 'pValue' as const },
      ]),
    ],
    rows,
  };
}
