export interface Option<Value> {
  value: Value;
  label: string;
  /** Shown under the control while it is chosen. */
  hint?: string;
  disabled?: boolean;
}

/** Options that are their own labels, such as periods or columns. */
export const optionsOf = <Value extends string | number>(values: readonly Value[]): Option<Value>[] =>
  values.map((value) => ({ value, label: String(value) }));
