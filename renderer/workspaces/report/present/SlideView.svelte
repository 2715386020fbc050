<script lang="ts">
  import { isPicture, type Block } from '../../../../core/blocks/blocks';
  import { sizeOnSlide } from '../../../../core/export/slide-tables';
  import BlockView from '../../../blocks/BlockView.svelte';

  /** `em` is the size of the slide's type, in pixels. */
  const { blocks, scale, em }: { blocks: Block[]; scale: number; em: number } = $props();

  const heights = $state<number[]>([]);
  let [width, height, contentHeight] = $state([0, 0, 0]);
  let content = $state<HTMLElement>();

  /** Blocks are dealt to slides by a guess at their size, so what still overflows is made smaller, step by step. */
  let fit = $derived.by(() => {
    void [width, height];
    return 1;
  });
  $effect(() => {
    if (contentHeight <= height + 1 || fit <= 0.6) return undefined;
    // By the next frame the blocks have taken their widths.
    const frame = requestAnimationFrame(() => {
      const share = (height + 1) / (content?.offsetHeight ?? 1);
      if (share < 1) fit *= Math.max(0.85, Math.min(0.97, Math.sqrt(share)));
    });
    return () => cancelAnimationFrame(frame);
  });

  const sizeOf = (block: Block): number => fit * (block.type === 'table' ? sizeOnSlide(block, width / em) : 1.08);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must take the keyboard) -->
<div class="slide" role="group" aria-label="Slide" tabindex="0" bind:offsetWidth={width} bind:offsetHeight={height}>
  <div class="content" bind:this={content} bind:offsetHeight={contentHeight}>
    {#each blocks as block, place (place)}
      {#if isPicture(block)}
        <div class="picture" bind:clientHeight={heights[place]}>
          <div><BlockView {block} {scale} room={heights[place]} bare /></div>
        </div>
      {:else if width > 0}
        <BlockView {block} scale={scale * sizeOf(block)} bare />
      {/if}
    {/each}
  </div>
</div>

<style>
  .slide {
    --column-width: 11em;
    --table-width: 52em;

    flex: 1;
    min-width: 0;
    overflow: hidden auto;
  }

  .content {
    display: flex;
    flex-direction: column;
    gap: 1em;
    min-height: 100%;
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
