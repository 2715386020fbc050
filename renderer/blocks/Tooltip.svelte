<script lang="ts">
  import type { Spot } from '../../core/export/chart/plan';

  interface Props {
    title: string;
    entries: Spot['entries'];
    /** The entry under the pointer. */
    nearest?: Spot['entries'][number];
    /** In the window. */
    x: number;
    y: number;
  }

  let { title, entries, nearest, x, y }: Props = $props();

  let [width, height] = $state([0, 0]);
  const listed = $derived(entries.length > 12 && nearest ? [nearest] : entries.slice(0, 12));
</script>

<!-- As a popover it lies over everything, and no scrolling pane clips it. -->
<div
  class="tooltip"
  role="tooltip"
  popover="manual"
  bind:offsetWidth={width}
  bind:offsetHeight={height}
  style:left="{x + width + 24 > innerWidth ? x - width - 14 : x + 14}px"
  style:top="{Math.max(4, Math.min(y + 12, innerHeight - height - 8))}px"
  {@attach (element) => element.showPopover()}
>
  <strong>{title}</strong>
  {#each listed as entry, place (place)}
    <div class:nearest={entry === nearest && entries.length > 1}>
      {#if entry.colour}<i style:background={entry.colour}></i>{/if}
      <span>{entry.label}</span>
      <output>{entry.text}</output>
    </div>
  {/each}
</div>

<style>
  .tooltip {
    position: fixed;
    inset: auto;
    width: max-content;
    max-width: 28em;
    margin: 0;
    padding: 0.45em 0.7em;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
    font-size: 0.92em;
    pointer-events: none;
  }
  strong,
  .nearest {
    font-weight: 600;
  }
  .tooltip div {
    display: flex;
    align-items: center;
    gap: 0.5em;
  }
  i {
    flex: none;
    width: 0.7em;
    height: 0.7em;
    border-radius: 2px;
  }
  output {
    margin-left: auto;
    padding-left: 0.8em;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
