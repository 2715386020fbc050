import type { ModelDocument } from '../document';
import { predecessors } from '../graph';
import { compileModel } from '../model';
import { factsOf } from './facts';

/**
 * The public debt, if the model does not add the deficit to it: some leave a financing gap instead. More spending
 * then raises GDP and leaves the debt as it is, which would read as a fall in debt.
 */
export function unfinancedDebt(document: ModelDocument): string | undefined {
  const facts = factsOf(document);
  const [debt, budget] = [facts.headline('debt'), facts.headline('budget')];
  const model = compileModel(document.equations);
  if (!debt || !budget || !model.equations.has(budget)) return undefined;

  const gdp = [facts.headline('nominalGdp'), facts.headline('realGdp')];
  // Nearly everything reaches everything else by way of output and prices.
  const isFiscal = (name: string): boolean => !gdp.includes(name) && facts.variable(name).kind !== 'price';
  const readBy = (name: string): string[] => [...predecessors(model, [name], 1)].filter(isFiscal);
  const [deficit, behindDebt] = [new Set([budget, ...readBy(budget)]), new Set([debt])];
  for (const name of behindDebt) {
    if (deficit.has(name)) return undefined;
    for (const read of readBy(name)) behindDebt.add(read);
  }
  return debt;
}
