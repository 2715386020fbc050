<script lang="ts">
  import LiveBlocks from '../../../blocks/LiveBlocks.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { app } from '../../../engine/state.svelte';

  /** The fit, residuals and tests of an equation with named coefficients. */
  const { model, variable }: { model: number; variable: string } = $props();
  const fit = live(() => ({ model, variable, signature: app.item(model)?.signature }), api.estimates.fitIn);
</script>

<LiveBlocks of={fit} />
