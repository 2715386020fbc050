import { Refusal } from '../../common/refusal';
import type { Grid } from '../read/grid';
import { readSheets } from '../readers/workbook/sheets';
import { unzip } from '../read/zip';
import { narrowWorkbook, topRows } from './narrow-workbook';

/** One sector of one country: by ordinal of month or year, with fossil and biogenic rows summed. */
type SectorValues = [ordinal: number, value: number][];

/** What is kept of a workbook for one country. The sector of the sheet of totals is `TOTAL`. */
export interface CountryEmissions {
  frequency: 'monthly' | 'annual';
  substances: string[];
  sectors: [code: string, values: SectorValues][];
}

const months = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const textOf = (cell: unknown): string => String(cell ?? '').trim();
const numberOf = (cell: unknown): number => (textOf(cell) === '' ? NaN : Number(cell));

const isTotals = (sheet: string): boolean => /^totals by country$/i.test(sheet.trim());
const isNeeded = (sheet: string): boolean => isTotals(sheet) || /^ipcc ?2006$/i.test(sheet.trim());

/** Finds the header by its column of countries, wherever the notes above it end. */
function tableIn(grid: Grid) {
  const namesOf = (row: number): string[] =>
    Array.from({ length: grid.width(row) }, (_, column) => textOf(grid.cell(row, column)).toLowerCase());
  const top = Array.from({ length: Math.min(topRows, grid.rows) }, (_, row) => namesOf(row));
  const headerRow = top.findIndex((names) => names.includes('country_code_a3'));
  if (headerRow < 0) return undefined;
  const header = top[headerRow];
  const monthly = header.includes('year') && months.every((month) => header.includes(month));
  const figures = header.flatMap((name, column) => {
    const time = monthly ? months.indexOf(name) : Number(/^y_(\d{4})$/.exec(name)?.[1] ?? -1);
    return time < 0 ? [] : [{ column, time }];
  });
  return { header, monthly, figures, grid, headerRow };
}

export async function readEdgarArchive(zip: Uint8Array, fileName: string, country: string): Promise<CountryEmissions> {
  const workbooks = unzip(zip, fileName, (name) => /(^|\/)[^.~/][^/]*\.xlsx$/i.test(name));
  const expected = fileName.replace(/b?\.zip$/i, '.xlsx');
  const chosen = workbooks.size === 1 ? [...workbooks][0] : [...workbooks].find(([name]) => name.endsWith(expected));
  if (!chosen) throw new Refusal(`EDGAR's ${fileName} does not hold the workbook ${expected}.`);

  const sectors = new Map<string, Map<number, number>>();
  const substances = new Set<string>();
  let frequency: CountryEmissions['frequency'] | undefined;
  for (const sheet of await readSheets(await narrowWorkbook(chosen[1], expected, country, isNeeded), expected)) {
    const totals = isTotals(sheet.name);
    const table = isNeeded(sheet.name) ? tableIn(sheet.grid()) : undefined;
    if (!table) continue;
    frequency = table.monthly ? 'monthly' : 'annual';
    const [countryAt, substanceAt, yearAt, sectorAt] = [
      'country_code_a3',
      'substance',
      'year',
      'ipcc_code_2006_for_standard_report',
    ].map((name) => table.header.indexOf(name));

    for (let row = table.headerRow + 1; row < table.grid.rows; row++) {
      const cell = (column: number) => table.grid.cell(row, column);
      if (textOf(cell(countryAt)) !== country) continue;
      substances.add(textOf(cell(substanceAt)));
      const code = totals ? 'TOTAL' : textOf(cell(sectorAt));
      const sums = sectors.get(code) ?? new Map<number, number>();
      sectors.set(code, sums);
      for (const { column, time } of table.figures) {
        const ordinal = table.monthly ? numberOf(cell(yearAt)) * 12 + time : time;
        const value = numberOf(cell(column));
        if (ordinal < 12 * 10_000 && !Number.isNaN(value)) sums.set(ordinal, (sums.get(ordinal) ?? 0) + value);
      }
    }
  }
  if (!frequency) {
    throw new Refusal(`EDGAR's ${expected} has no sheet TOTALS BY COUNTRY or IPCC 2006 with a column Country_code_A3.`);
  }
  return { frequency, substances: [...substances], sectors: [...sectors].map(([code, sums]) => [code, [...sums]]) };
}
