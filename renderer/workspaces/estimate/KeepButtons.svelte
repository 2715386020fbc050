<script lang="ts">
  import Button from '../../controls/Button.svelte';
  import { askText } from '../../controls/prompts';
  import { api } from '../../engine/api';
  import type { Item } from '../../engine/state.svelte';
  import { sendEdits, unsent } from '../../engine/unsent.svelte';
  import { showItem } from '../../services/place.svelte';
  import { duplicateItem } from '../../shell/item-actions';
  import { freeName, isUnnamed, suggestedName } from './naming';

  const { item, disabled }: { item: Item; disabled?: boolean } = $props();
  const id = $derived(item.id);

  async function keep(): Promise<void> {
    if (isUnnamed(item)) {
      await sendEdits();
      const name = await askText('Keep the estimate', 'Name', await suggestedName(item), 'Keep');
      if (!name) return;
      await api.items.update({ id, name });
    }
    await api.items.keep({ id });
  }

  async function keepAsNew(): Promise<void> {
    const name = await askText('Keep as a new estimate', 'Name', freeName(item.name), 'Keep');
    if (name) showItem(await api.estimates.keepAsNew({ id, name }));
  }
</script>

<Button variant="primary" disabled={unsent.size === 0 && (disabled || item.state === 'current')} onclick={keep}>
  {item.state === 'current' ? 'Kept' : 'Keep'}
</Button>
{#if item.state === 'edited' && item.revision}
  {@const revision = item.revision.id}
  <Button title="Keep these changes in a copy, and leave this estimate as it was" {disabled} onclick={keepAsNew}>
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
