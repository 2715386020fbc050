import type { Item } from '../../engine/state.svelte';
import type { FormMethod, Method } from './method';

type WrittenJob = { kind: string } & Record<string, unknown>;

export type Estimate = Item<{ job: WrittenJob }>;

export const methods = Object.values(
  import.meta.glob<Method>('./methods/*/index.ts', { eager: true, import: 'default' }),
).sort((a, b) => a.order - b.order);

export const hasForm = (method: Method | undefined): method is FormMethod => !!method && 'options' in method;

export const methodOf = (kind: string): Method | undefined => methods.find((method) => method.kind === kind);

export const isEstimate = (item: Item | undefined): item is Estimate => item?.type === 'estimate';

export const hasEquations = (item: Item): boolean =>
  isEstimate(item) && methodOf(item.spec.job.kind)?.gives !== 'no equation';

export const canHaveBreaks = (item: Item): boolean =>
  isEstimate(item) && methodOf(item.spec.job.kind)?.gives === 'equations with breaks';

export function savesFit(item: Item): boolean {
  const method = isEstimate(item) ? methodOf(item.spec.job.kind) : undefined;
  return hasForm(method) && !!method.savesFit;
}
