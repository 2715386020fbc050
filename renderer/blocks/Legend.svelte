<script lang="ts">
  import type { LegendEntry } from '../../core/export/chart/legend';

  let { entries }: { entries: LegendEntry[] } = $props();
</script>

{#if entries.length > 0}
  <ul class="plain-list" aria-label="Legend">
    {#each entries as { label, colour, shape }, place (place)}
      <li class="row"><span class={shape} style:color={colour}></span>{label}</li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.2em 1.3em;
    font-size: 0.92em;
  }
  li {
    gap: 0.45em;
  }
  span {
    flex: none;
  }
  .line,
  .dashes {
    width: 1.4em;
    border-top: 0.2em solid;
  }
  .dashes {
    border-top-style: dashed;
  }
  .patch,
  .dot {
    width: 0.85em;
    height: 0.85em;
    border-radius: 2px;
    background: currentcolor;
  }
  .dot {
    border-radius: 50%;
    scale: 0.7;
  }
</style>
