const from = (load, ...names) => names.map((name) => [name, async () => (await load())[name]]);

/**
 * A target has the `form` of its inputs, sound `seeds`, the `words` of its language, and `run`, which must answer or
 * refuse. Each is loaded only by the process that tries it.
 */
export const targets = new Map([
  ...from(() => import('./targets/models'), 'equations', 'pcim', 'updates', 'calculations', 'patterns'),
  ...from(() => import('./targets/imports'), 'wf1', 'wf2', 'eviewsText', 'mdl'),
  ...from(() => import('./targets/formulas'), 'formulas'),
  ...from(() => import('./targets/tables'), 'delimited', 'layout', 'r', 'stata', 'archives', 'parquet', 'workbooks'),
  ...from(() => import('./targets/reports'), 'prose', 'maths', 'storedReports'),
  ...from(() => import('./targets/replies'), 'eurostat', 'edgar'),
]);
