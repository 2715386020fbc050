import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { unevenSpacing, type PanelIndex } from '../../data/panel-index';
import { zeros, type Matrix } from '../../numeric/matrix';
import { longestLagOf, type DesignColumn } from '../formula/design';

export interface PanelSize {
  /** N */
  units: number;
  /** T */
  periods: number;
}

export const sizeOf = (variable: Matrix): PanelSize => ({ units: variable.rows, periods: variable.columns });

/** C = min(N, T) */
export const shorterSide = ({ units, periods }: PanelSize): number => Math.min(units, periods);

export interface BalancedPanel {
  units: string[];
  periods: string[];
  /** Each has a row for each unit and a column for each period: the transpose of the papers' matrices. */
  variables: Matrix[];
  warnings: string[];
}

function missingCell(index: PanelIndex, term: string, unit: number, period: number, why = ''): Refusal {
  return new Refusal(
    `${term} is missing for ${index.unitName} ${index.units[unit]} in ${index.periods[period]}${why}. This method needs a balanced panel: fill the gap, or filter out that unit or period.`,
    { field: 'data', variable: term, period: index.periods[period] },
  );
}

/** Drops the leading periods that lags use up, and refuses any hole in the rest. */
export function balancedPanel(index: PanelIndex, columns: readonly DesignColumn[]): BalancedPanel {
  const { units, order, unitStart, periodOf } = index;
  const skipped = longestLagOf(columns);
  const periods = index.periods.slice(skipped);
  if (units.length < 2 || periods.length < 2) {
    throw new Refusal(
      `A panel needs at least two units and two periods. This one has ${counted(units.length, 'unit')} and ${counted(periods.length, 'usable period')}.`,
      { field: 'index' },
    );
  }

  const firstRows = units.map((_, unit) => {
    let first = unitStart[unit];
    while (first < unitStart[unit + 1] && periodOf[order[first]] < skipped) first++;
    if (unitStart[unit + 1] - first === periods.length) return first;
    let t = 0;
    while (first + t < unitStart[unit + 1] && periodOf[order[first + t]] === skipped + t) t++;
    throw missingCell(index, columns[0].name, unit, skipped + t, ', where the data have no row');
  });

  const variables = columns.map(({ name, values }) => {
    const variable = zeros(units.length, periods.length);
    for (let unit = 0, at = 0; unit < units.length; unit++) {
      for (let t = 0; t < periods.length; t++) {
        const value = values[order[firstRows[unit] + t]];
        if (!Number.isFinite(value)) throw missingCell(index, name, unit, skipped + t);
        variable.values[at++] = value;
      }
    }
    return variable;
  });
  return { units, periods, variables, warnings: unevenSpacing(index.periods) };
}
