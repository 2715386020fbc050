/** Shapley shares take 2ⁿ solves of the model, or 2ⁿ evaluations of an equation, which cost far less. */
export const mostShapleyCauses = 12;
export const mostShapleyTerms = 18;

const sizeOf = (set: number): number => (set === 0 ? 0 : 1 + sizeOf(set & (set - 1)));

export const holds = (set: number, player: number): boolean => (set & (1 << player)) !== 0;

/**
 * Each player's share of w(all) − w(none) (Shapley 1953). A set of players is a bit mask, and
 * `worth` has w for each of the 2ⁿ sets.
 */
export function shapleyShares(players: number, worth: ArrayLike<number>): Float64Array {
  // |S|!·(n − |S| − 1)!/n!, by the size of S.
  const weights = [1 / players];
  for (let size = 1; size < players; size++) weights.push((weights[size - 1] * size) / (players - size));

  const shares = new Float64Array(players);
  for (let set = 0; set < worth.length - 1; set++) {
    const weight = weights[sizeOf(set)];
    for (let i = 0; i < players; i++) {
      if (!holds(set, i)) shares[i] += weight * (worth[set | (1 << i)] - worth[set]);
    }
  }
  return shares;
}
