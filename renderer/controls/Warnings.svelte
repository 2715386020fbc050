<script lang="ts">
  import Notice from './Notice.svelte';

  const { warnings }: { warnings: readonly string[] } = $props();
  let all = $state(false);
  const hidden = $derived(all || warnings.length <= 3 ? 0 : warnings.length - 2);
</script>

{#if warnings.length > 0}
  <Notice tone="warning">
    {#each warnings.slice(0, warnings.length - hidden) as warning, index (index)}<p>{warning}</p>{/each}
    {#if hidden > 0}<button type="button" class="link" onclick={() => (all = true)}>Show {hidden} more</button>{/if}
  </Notice>
{/if}
