/** A table from arrays of numbers or of text. */
export function tableOf(columns) {
  const list = Object.entries(columns).map(([name, values]) =>
    values.some((value) => typeof value === 'string')
      ? { name, type: 'text', values }
      : { name, type: 'number', values: Float64Array.from(values) },
  );
  return { rows: list[0].values.length, columns: list, warnings: [] };
}
