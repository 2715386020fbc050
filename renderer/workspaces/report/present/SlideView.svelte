<script lang="ts">
  import type { Block, TableBlock } from '../../../../core/report/blocks';
  import BlockView from '../../../blocks/BlockView.svelte';

  const { blocks, scale }: { blocks: Block[]; scale: number } = $props();

  const heights = $state<number[]>([]);

  /** A slide holds 15 rows at full size. A longer table shrinks with its titles and foot, and at last scrolls. */
  function sizeOf({ rows, columns, title, subtitle, foot = '' }: TableBlock): number {
    const above = [title, subtitle, columns.some(({ group }) => group)].filter(Boolean).length;
    const lines = above + 1.5 + rows.length + Math.ceil(foot.length / 110);
    return Math.max(0.6, Math.min(0.95, 15 / lines));
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must take the keyboard) -->
<div class="slide" role="group" aria-label="Slide" tabindex="0">
  {#each blocks as block, place (place)}
    {#if block.type === 'chart' || block.type === 'network'}
      <div class="picture" bind:clientHeight={heights[place]}>
        <div><BlockView {block} {scale} room={heights[place]} bare /></div>
      </div>
    {:else}
      <BlockView {block} scale={block.type === 'table' ? sizeOf(block) * scale : 1.08 * scale} bare />
    {/if}
  {/each}
</div>

<style>
  .slide {
    --table-width: 52em;

    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 1em;
    min-width: 0;
    overflow: hidden auto;
  }

  /* It takes what the other blocks leave, and its content has no say in that. */
  .picture {
    position: relative;
    flex: 1 0 12em;
  }

  .picture div {
    position: absolute;
    inset: 0;
  }
</style>
