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

/** The same, after one that leaves the choice open, such as "All". */
export const optionsAfter = (open: string, values: readonly string[]): Option<string | undefined>[] => [
  { value: undefined, label: open },
  ...optionsOf(values),
];

export const itemOptions = (items: readonly { id: number; name: string }[]): Option<number>[] =>
  items.map(({ id, name }) => ({ value: id, label: name }));

/** A list of ticked values, after one has been ticked or unticked. */
export const withTick = <Value>(ticked: readonly Value[], value: Value, isOn = false): Value[] => [
  ...ticked.filter((other) => other !== value),
  ...(isOn ? [value] : []),
];
