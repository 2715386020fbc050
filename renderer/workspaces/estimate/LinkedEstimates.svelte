<script lang="ts">
  import Sigma from '@lucide/svelte/icons/sigma';
  import Choice from '../../controls/Choice.svelte';
  import { app, type Item } from '../../engine/state.svelte';
  import { showItem } from '../../services/place.svelte';
  import { linksOf } from './linking';

  /** The estimates that a model follows, if any. */
  const { item }: { item: Item } = $props();
  const estimates = $derived(linksOf(item).flatMap(({ estimate }) => app.item(estimate) ?? []));
</script>

{#if estimates.length > 0}
  <h2>Estimated equations</h2>
  {#each estimates as { id, name } (id)}
    <Choice label={name} hint="The model follows this estimate" icon={Sigma} run={() => showItem(id)} />
  {/each}
{/if}
