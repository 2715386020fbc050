import { diagnose } from '../../../core/estimation/regression/diagnostics';
import { coefficientsOf, leastSquares, waldStatistic } from '../../../core/estimation/regression/least-squares';
import { chiSquareTail } from '../../../core/numeric/distributions';

/** The search as the method states it: a fresh regression for every model, and no memory. */
export function plainSearch(y, columns, options) {
  const { significance, keep, covariance } = options;
  const fitOf = (deleted) =>
    leastSquares(
      y,
      columns.filter(({ name }) => !deleted.includes(name)),
      { covariance },
    );
  const general = fitOf([]);
  const passes = (deleted) =>
    Object.entries(diagnose(fitOf(deleted).residuals, 1, 1)).every(
      ([name, { pValue }]) => !options[name] || pValue > options[name].significance,
    );
  const encompasses = (names) =>
    !options.encompassing || chiSquareTail(waldStatistic(general, names), names.length) > significance;
  const insignificant = (fit) =>
    Object.entries(coefficientsOf(fit)).filter(([name, { pValue }]) => !keep.includes(name) && pValue > significance);
  if (!passes([])) return { terminals: [], paths: [] };

  const terminals = [];
  function addTerminal(deleted) {
    const fit = fitOf(deleted);
    const terms = fit.columns.map(({ name }) => name);
    const criterion = (-2 * fit.logLikelihood + terms.length * Math.log(y.length)) / y.length;
    const known = terminals.findIndex((terminal) => terminal.terms.join() === terms.join());
    return known >= 0 ? known : terminals.push({ terms, criterion }) - 1;
  }

  const starts = insignificant(general).map(([name]) => name);
  const free = columns.map(({ name }) => name).filter((name) => !keep.includes(name));
  if (options.includeGeneral || starts.length === 0) addTerminal([]);
  if (options.includeOneCut && starts.length > 0 && passes(starts) && encompasses(starts)) addTerminal(starts);
  if (options.includeEmpty && passes(free)) addTerminal(free);
  const paths = starts.map((start) => {
    const [deleted, locked, steps] = [[], [], []];
    for (let term = start; term;) {
      const goes = (term === start || encompasses([term, ...deleted, ...locked])) && passes([...deleted, term]);
      (goes ? deleted : locked).push(term);
      steps.push({ term, action: goes ? 'deleted' : 'locked' });
      const open = insignificant(fitOf(deleted)).filter(([name]) => !locked.includes(name));
      term = open.toSorted((a, b) => b[1].pValue - a[1].pValue)[0]?.[0];
    }
    return { steps, terminal: addTerminal(deleted) };
  });
  return { terminals, paths };
}
