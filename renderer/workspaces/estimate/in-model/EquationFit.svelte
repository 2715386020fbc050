<script lang="ts">
  import BlockList from '../../../blocks/BlockList.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { app } from '../../../engine/state.svelte';

  /** The fit, residuals and tests of an equation with named coefficients. */
  const { model, variable }: { model: number; variable: string } = $props();
  const fit = live(() => ({ model, variable, signature: app.item(model)?.signature }), api.estimates.fitIn);
</script>

<LiveView of={fit}>
  {#snippet children(blocks)}<BlockList {blocks} />{/snippet}
</LiveView>
