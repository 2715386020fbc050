import type { VariableKind } from './variable-kinds';

/** What is known of a variable. No figure rests on it. */
export interface ColumnFacts {
  description?: string;
  unit?: string;
  /** Only if the user has said so: otherwise it is guessed. */
  kind?: VariableKind;
}

interface ColumnLabels extends ColumnFacts {
  name: string;
  /** Of the column that names a long table's series, the facts of each. */
  seriesFacts?: ReadonlyMap<string, ColumnFacts>;
}

export interface NumberColumn extends ColumnLabels {
  type: 'number';
  /** NaN is a missing value. */
  values: Float64Array;
  /** Its 1 and 0 were written TRUE and FALSE. */
  logical?: boolean;
  /** The first word found among the numbers, by its row in the file. A job that uses the column is refused. */
  stray?: { row: number; word: string };
  /** Every such word, by its place in `values`. */
  words?: ReadonlyMap<number, string>;
}

export interface TextColumn extends ColumnLabels {
  type: 'text';
  values: (string | null)[];
  /** The word for which periods were left as text: its row in the file, and its place in `values` as they were read. */
  strayInTime?: { row: number; word: string; place: number };
}

export interface PeriodColumn extends ColumnLabels {
  type: 'period';
  /** As `formatPeriod` writes them. A long table may mix frequencies. */
  values: (string | null)[];
}

export type Column = NumberColumn | TextColumn | PeriodColumn;

/** What every reader gives and every kind takes. It is never changed in place. */
export interface Table {
  rows: number;
  columns: Column[];
  /** What the reader skipped or doubted. */
  warnings: string[];
  /** JSON of what else its file held that a model's text may name, such as a workfile's coefficients. */
  objects?: unknown;
}
