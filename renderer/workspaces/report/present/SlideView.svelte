<script lang="ts">
  import { isPicture, type Block } from '../../../../core/report/blocks';
  import { sizeOnSlide } from '../../../../core/report/slide-tables';
  import BlockView from '../../../blocks/BlockView.svelte';

  /** `em` is the size of the slide's type, in pixels. */
  const { blocks, scale, em }: { blocks: Block[]; scale: number; em: number } = $props();

  const heights = $state<number[]>([]);
  let width = $state(0);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must take the keyboard) -->
<div class="slide" role="group" aria-label="Slide" tabindex="0" bind:offsetWidth={width}>
  {#each blocks as block, place (place)}
    {#if isPicture(block)}
      <div class="picture" bind:clientHeight={heights[place]}>
        <div><BlockView {block} {scale} room={heights[place]} bare /></div>
      </div>
    {:else if width > 0}
      <BlockView {block} scale={scale * (block.type === 'table' ? sizeOnSlide(block, width / em) : 1.08)} bare />
    {/if}
  {/each}
</div>

<style>
  .slide {
    --column-width: 11em;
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
