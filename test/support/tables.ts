/** A table from arrays of numbers or of text. */
export function tableOf(columns) {
  const list = Object.entries(columns).map(([name, values]) =>
    values.some((value) => typeof value === 'string')
      ? { name, type: 'text', values }
      : { name, type: 'number', values: Float64Array.from(values) },
  );
  return { rows: list[0].values.length, columns: list, warnings: [] };
}

/** Annual series from 2020. A single number is repeated. */
export function frameOf(series, length = Math.max(6, ...Object.values(series).map((values) => values.length ?? 0))) {
  const column = (values) =>
    Array.isArray(values) ? Float64Array.from(values) : new Float64Array(length).fill(values);
  return {
    timeline: { frequency: 'annual', first: 2020, length },
    columns: new Map(Object.entries(series).map(([name, values]) => [name, column(values)])),
  };
}
