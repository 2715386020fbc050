/** What tells the forecasts of a model apart from its other scenarios. The engine and the window share it. */
interface Round {
  id: number;
  archived?: boolean;
  spec: { parent?: number; stored?: string; forecast?: boolean; published?: { number: number } };
  /** Of several that have been made the baseline, the last has the highest `baseline`. */
  view: Record<string, unknown>;
}

export const baselineRank = ({ view }: Round): number => (typeof view.baseline === 'number' ? view.baseline : 0);

/** The model solved on its own data. */
export const isModelBaseline = ({ spec }: Round): boolean => spec.parent === undefined && !spec.published;

/** The forecast that new scenarios start from. */
export function currentBaseline<One extends Round>(scenarios: readonly One[]): One | undefined {
  const chosen = scenarios.filter((one) => one.spec.parent === undefined && baselineRank(one) > 0);
  return chosen.sort((a, b) => baselineRank(b) - baselineRank(a)).at(0) ?? scenarios.find(isModelBaseline);
}

/** The oldest first. */
export const publishedOf = <One extends Round>(scenarios: readonly One[]): One[] =>
  scenarios
    .filter(({ spec }) => spec.published)
    .sort((a, b) => (a.spec.published?.number ?? 0) - (b.spec.published?.number ?? 0));

/** The forecast that a round is a revision of: its parent, or once it is published the one published before it. */
export function roundBefore<One extends Round>(round: One, scenarios: readonly One[]): One | undefined {
  if (!round.spec.published) return scenarios.find(({ id }) => id === round.spec.parent);
  const published = publishedOf(scenarios);
  return published[published.findIndex(({ id }) => id === round.id) - 1] ?? scenarios.find(isModelBaseline);
}

/** The scenarios that move when another forecast becomes the baseline. */
export const policiesOn = <One extends Round>(baseline: number | undefined, scenarios: readonly One[]): One[] =>
  scenarios.filter(
    ({ spec, archived }) =>
      spec.parent !== undefined && spec.parent === baseline && !spec.forecast && spec.stored === undefined && !archived,
  );

/** The forecast that a model's new outturns go to: a round that is under way, or else the baseline. */
export function nextRound<One extends Round>(scenarios: readonly One[]): One | undefined {
  const baseline = currentBaseline(scenarios);
  const isUnderWay = ({ spec, archived }: One) => spec.forecast && !archived && spec.parent === baseline?.id;
  return baseline && (scenarios.findLast(isUnderWay) ?? baseline);
}
