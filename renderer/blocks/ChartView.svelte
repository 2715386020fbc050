<script lang="ts">
  import type { ChartBlock } from '../../core/blocks/blocks';
  import { captionsHeight, gridOf } from '../../core/export/chart/grid';
  import { legendOf } from '../../core/export/chart/legend';
  import { appearance } from '../services/appearance.svelte';
  import Legend from './Legend.svelte';
  import PanelView from './PanelView.svelte';
  import type { ViewProps } from './view-props';

  let { block, pick, scale, room }: ViewProps<ChartBlock> = $props();

  let width = $state(0);
  let legendHeight = $state(0);
  const fontSize = $derived(11.5 * scale);
  const grid = $derived(gridOf(block, width, fontSize));
  const height = $derived.by(() => {
    if (room === undefined) return grid.panelHeight;
    const rows = Math.ceil(block.panels.length / grid.columns);
    const share = (room - legendHeight - captionsHeight(block, grid, fontSize)) / rows;
    return Math.floor(Math.max(7 * fontSize, Math.min(share, 1.6 * grid.panelHeight)));
  });
  const look = $derived({
    theme: appearance.theme,
    width: grid.panelWidth,
    height,
    fontFamily: appearance.font,
    fontSize,
    range: grid.range,
    namesAtEnds: grid.namesAtEnds,
    locale: block.locale,
  });
</script>

<div class="chart" bind:clientWidth={width}>
  <div class="legend" bind:offsetHeight={legendHeight}>
    <Legend entries={legendOf(block, appearance.theme, grid.namesAtEnds)} />
  </div>
  {#if width > 0}
    <div class="panels" style:--columns={grid.columns} style:column-gap="{grid.gap}px">
      {#each block.panels as panel, place (place)}
        <PanelView {panel} {look} pick={pick && ((part) => pick({ ...part, panel: place }))} />
      {/each}
    </div>
  {/if}
</div>

<style>
  .legend:has(:global(ul)) {
    padding-bottom: 0.7em;
  }
  .panels {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    row-gap: 1em;
  }
</style>
