import type { Order } from './rows';

/** How the register is shown, which stays while the user visits its scenarios. */
export const shown = $state({
  model: undefined as number | undefined,
  query: '',
  filter: '',
  year: '',
  view: 'Table',
  order: undefined as Order | undefined,
  /** The pinned variables on the two axes of the trade-off. */
  across: 0,
  up: 1,
});
