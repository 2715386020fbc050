<script lang="ts">
  import { inRows, isPicture, type Block } from '../../../../core/blocks/blocks';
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

  const sizeOf = (block: Block, across: number): number =>
    fit * (block.type === 'table' ? sizeOnSlide(block, across / em) : 1.08);
  const isFlexible = (block: Block): boolean => isPicture(block) || block.type === 'image';
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must take the keyboard) -->
<div class="slide" role="group" aria-label="Slide" tabindex="0" bind:offsetWidth={width} bind:offsetHeight={height}>
  <div class="content" bind:this={content} bind:offsetHeight={contentHeight}>
    {#each inRows(blocks, (block) => block) as row, place (place)}
      <div class={['line', { tall: row.some(isFlexible) }]} bind:clientHeight={heights[place]}>
        {#each row as block, i (i)}
          {#if isFlexible(block)}
            <div class="picture"><div><BlockView {block} {scale} room={heights[place]} bare /></div></div>
          {:else if width > 0}
            <BlockView {block} scale={scale * sizeOf(block, width / row.length)} bare />
          {/if}
        {/each}
      </div>
    {/each}
  </div>
</div>

<style>
  .slide {
    --column-width: 11em;
    --table-width: 80em;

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

  .line {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 1.6em;
  }

  /* It takes what the other blocks leave, and its content has no say in that. */
  .tall {
    flex: 1 0 12em;
  }

  .picture {
    position: relative;
  }

  .picture div {
    position: absolute;
    inset: 0;
  }
</style>
