<script lang="ts">
  import { catalogueOf } from '../../../variables/catalogue.svelte';

  /** The series that the data hold and no equation reads yet, for someone who is writing a model on them. */
  const { model }: { model: number } = $props();
  const catalogue = catalogueOf(() => model);
  const spare = $derived(catalogue.value?.spare ?? []);
  /** More are found by typing. */
  const mostListed = 40;
</script>

{#if spare.length > 0 && spare.length <= mostListed}
  <h2>In the data, not yet used</h2>
  <ul class="plain-list">
    {#each spare as { name, description } (name)}
      <li class="ellipsis" title={description}><code>{name}</code> <span class="muted small">{description}</span></li>
    {/each}
  </ul>
{/if}

<style>
  code {
    margin-right: var(--space-1);
  }
</style>
