<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import Workflow from '@lucide/svelte/icons/workflow';
  import Button from '../../controls/Button.svelte';
  import type { Item } from '../../engine/state.svelte';
  import { setSideBySide } from './create';
  import { modelMadeFrom, useAsModel } from './linking';
  import { hasEquations } from './methods';

  const { item, disabled }: { item: Item; disabled?: boolean } = $props();
</script>

{#if hasEquations(item)}
  <Button icon={Workflow} {disabled} onclick={() => useAsModel(item.id)}>
    {modelMadeFrom(item.id) ? 'Open its model' : 'Use as a model'}
  </Button>
  <Button variant="quiet" icon={Columns} label="Set side by side" {disabled} onclick={() => setSideBySide(item.id)} />
{/if}
