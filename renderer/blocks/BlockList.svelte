<script lang="ts">
  import type { Snippet } from 'svelte';
  import { inRows, type Block, type Picked } from '../../core/blocks/blocks';
  import BlockView from './BlockView.svelte';

  interface Props {
    blocks: Block[];
    onpick?: (picked: Picked) => void;
    actions?: Snippet<[Block]>;
    bare?: boolean;
    /** The list goes on from a heading above it. */
    underHeading?: boolean;
  }

  let { blocks, onpick, actions, bare, underHeading }: Props = $props();

  const firstHeading = $derived(blocks.findIndex(({ type }) => type === 'heading'));
  const rows = $derived(inRows([...blocks.entries()], ([, block]) => block));
</script>

{#snippet view([place, block]: [number, Block])}
  <BlockView
    {block}
    {onpick}
    {actions}
    {bare}
    underHeading={underHeading || (firstHeading >= 0 && place > firstHeading)}
  />
{/snippet}

<div class="blocks stack">
  {#each rows as [first, second] (`${first[0]} ${first[1].id}`)}
    {#if second}<div class="two">{@render view(first)}{@render view(second)}</div>{:else}{@render view(first)}{/if}
  {/each}
</div>

<style>
  .blocks {
    gap: var(--space-5);
    min-width: 0;
  }
  .two {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-5);
  }
</style>
