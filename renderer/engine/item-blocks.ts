import { api } from './api';
import { live } from './live.svelte';
import type { Item } from './state.svelte';

/** The blocks that an item's type gives it, asked for again whenever the item changes. */
export const liveBlocks = (item: () => Item) =>
  live(() => ({ id: item().id, signature: item().signature }), api.items.blocks);
