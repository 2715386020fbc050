/** In a scenario's view, in place of the scenario that the user chose to compare it with. */
export const builtOn = 'builtOn';

/**
 * What a scenario's own workspace shows it against, given the scenario and its parents. A view that says nothing is the
 * release's, which meant the baseline at the top.
 */
export function againstIn(lineage: { id: number; view: Record<string, unknown> }[], exists: (id: number) => boolean) {
  const [{ id, view }, parent] = lineage;
  const top = lineage[lineage.length - 1];
  if (!parent) return { id };
  if (typeof view.against === 'number' && exists(view.against)) return { id: view.against };
  return view.against === undefined && parent !== top ? { id: top.id } : { id: parent.id, builtOn: true };
}
