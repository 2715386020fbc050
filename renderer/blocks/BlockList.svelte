<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Block, Picked } from '../../core/blocks/blocks';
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
</script>

<div class="blocks">
  {#each blocks as block, place (`${place} ${block.id}`)}
    <BlockView
      {block}
      {onpick}
      {actions}
      {bare}
      underHeading={underHeading || (firstHeading >= 0 && place > firstHeading)}
    />
  {/each}
</div>

<style>
  .blocks {
    display: flex;
    flex-direction: column;
    gap: var(--space-5);
    min-width: 0;
  }
</style>
