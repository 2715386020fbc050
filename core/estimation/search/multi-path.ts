import { ignoreProgress, type Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { GrowingQuadraticForm } from '../../numeric/cholesky';
import type { PartialFit } from '../regression/partial-fit';
import type { Rules } from './rules';
import { ShrinkingModel } from './shrinking-model';
import { VisitedStates, type Visit } from './visited-states';

export interface Terminal {
  /** Places among the general model's free columns, in order. */
  columns: number[];
  criterion: number;
}

export interface Path {
  /** A column that was deleted, or the complement (~) of one that was locked. */
  moves: number[];
  /** Where it met an earlier path, whose remaining moves it shares. */
  joins?: Visit;
  /** Its place among the terminals. */
  terminal: number;
}

export interface Search {
  terminals: Terminal[];
  paths: Path[];
  /** The place of the terminal with the lowest criterion. */
  best: number;
}

/** The multi-path search from a general model. It has no answer if that model fails the diagnostics. */
export function searchPaths(
  rules: Rules,
  general: PartialFit,
  progress: Progress = ignoreProgress,
): Search | undefined {
  const { settings } = rules;
  if (general.rss <= rules.estimator.leftSide.roundingSquares) {
    throw new Refusal(
      'The model fits the data exactly, so every t-ratio is rounding noise and there is nothing to search. ' +
        'Check that the outcome is not constant, or computed from the regressors.',
    );
  }
  const model = new ShrinkingModel(rules, general);
  if (!model.passes()) return undefined;

  const m = general.columns.length;
  const strengths = general.columns.map((_, i) => model.tSquared(i));
  const all = strengths.map((_, i) => i);
  const insignificant = all.filter((i) => !rules.isSignificant(strengths[i], m));
  const wald = settings.encompassing
    ? new GrowingQuadraticForm(general.estimates, model.generalCovariance())
    : undefined;

  const terminals: Terminal[] = [];
  const listed = new Map<string, number>();
  function addTerminal(): number {
    const columns = model.columns();
    const key = columns.join();
    const place = listed.get(key) ?? terminals.push({ columns, criterion: rules.criterion(model.rss, model.size) }) - 1;
    listed.set(key, place);
    return place;
  }

  function cut(columns: number[]): void {
    model.restart();
    for (const column of columns) model.remove(column);
    if (model.passes()) addTerminal();
  }

  if (settings.includeGeneral || insignificant.length === 0) addTerminal();
  if (settings.includeOneCut && insignificant.length > 0) {
    for (const column of insignificant) wald?.add(column);
    if (!wald || rules.encompasses(wald.value, wald.size)) cut(insignificant);
  }
  if (settings.includeEmpty && m > 0) cut(all);

  const paths: Path[] = [];
  const visited = new VisitedStates();
  const locked = new Uint8Array(m);
  function follow(start: number): Path {
    model.restart();
    visited.restart();
    wald?.clear();
    locked.fill(0);
    const moves: number[] = [];
    for (let column = start; ;) {
      // The Wald test covers locked columns as well as deleted ones, and a path's first deletion is not put to it.
      wald?.add(column);
      const rejected = wald !== undefined && column !== start && !rules.encompasses(wald.value, wald.size);
      const lock = rejected || !model.passesWithout(column);
      moves.push(lock ? ~column : column);
      const joins = visited.move(column, lock, paths.length, moves.length);
      if (joins) return { moves, joins, terminal: paths[joins.path].terminal };
      if (lock) locked[column] = 1;
      else model.remove(column);
      column = model.weakest(locked);
      if (column < 0 || rules.isSignificant(model.tSquared(column), model.size))
        return { moves, terminal: addTerminal() };
    }
  }

  const starts = weakestOf(insignificant, strengths, settings.maxPaths ?? Infinity);
  for (const start of starts) {
    progress(paths.length / starts.length);
    paths.push(follow(start));
  }
  // Ties in rank can leave no path to start.
  if (terminals.length === 0) cut([]);

  let best = 0;
  for (let i = 1; i < terminals.length; i++) if (terminals[i].criterion < terminals[best].criterion) best = i;
  return { terminals, paths, best };
}

/** The columns whose p-value ranks among the `most` largest. Ties share their mean rank. */
function weakestOf(columns: number[], strengths: number[], most: number): number[] {
  if (most >= columns.length) return columns;
  return columns.filter((column) => {
    const weaker = columns.filter((other) => strengths[other] < strengths[column]).length;
    const tied = columns.filter((other) => strengths[other] === strengths[column]).length;
    return weaker + (tied + 1) / 2 <= most;
  });
}
