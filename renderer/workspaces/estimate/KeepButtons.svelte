<script lang="ts">
  import Button from '../../controls/Button.svelte';
  import { api } from '../../engine/api';
  import type { Item } from '../../engine/state.svelte';
  import { duplicateItem } from '../../shell/item-actions';
  import { showItem } from '../../shell/place.svelte';

  const { item, disabled }: { item: Item; disabled?: boolean } = $props();
  const id = $derived(item.id);
</script>

<Button variant="primary" disabled={disabled || item.state === 'current'} onclick={() => api.items.keep({ id })}>
  {item.state === 'current' ? 'Kept' : 'Keep'}
</Button>
{#if item.state === 'edited' && item.revision}
  {@const revision = item.revision.id}
  <Button
    title="Keep these changes in a copy, and leave this estimate as it was"
    {disabled}
    onclick={async () => showItem(await api.estimates.keepAsNew({ id }))}
  >
    Keep as new
  </Button>
  <Button
    variant="quiet"
    title="Go back to the estimate as it was last kept"
    onclick={() => api.items.revert({ id, revision })}
  >
    Discard
  </Button>
{:else}
  <Button onclick={() => duplicateItem(item)}>Duplicate</Button>
{/if}
