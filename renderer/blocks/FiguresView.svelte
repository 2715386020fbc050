<script lang="ts">
  import type { FiguresBlock } from '../../core/blocks/blocks';
  import { figuresInRow, formatNumber } from '../../core/blocks/format';

  let { block, scale }: { block: FiguresBlock; scale: number } = $props();

  let width = $state(0);
  const across = $derived(figuresInRow(block.figures.length, Math.max(1, Math.floor(width / (140 * scale)))));
</script>

<dl bind:clientWidth={width} style:--across={across}>
  {#each block.figures as figure, place (place)}
    <div>
      <dt>{figure.label}</dt>
      <dd class="value">
        {formatNumber(figure.value, {
          ...figure,
          locale: block.locale,
        })}{#if figure.unit && figure.value !== null}<small>{figure.unit}</small>{/if}
      </dd>
      <dd class="note">{figure.note}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(var(--across), minmax(0, 1fr));
    gap: 0.75em;
    margin: 0;
  }
  div {
    display: grid;
    grid-row: span 3;
    grid-template-rows: subgrid;
    gap: 0.1em;
    padding: 0.7em 0.9em;
    border-radius: var(--radius);
    background: var(--surface-side);
    overflow-wrap: anywhere;
  }
  div:only-child {
    max-width: 20em;
  }
  dd {
    margin: 0;
  }
  dt,
  .note {
    color: var(--text-muted);
    font-size: 0.92em;
  }
  .value {
    font-size: 1.7em;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
    line-height: 1.2;
  }
  small {
    margin-left: 0.2em;
    font-size: 0.6em;
    font-weight: 500;
  }
</style>
