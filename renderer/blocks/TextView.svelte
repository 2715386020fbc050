<script lang="ts">
  import type { TextBlock } from '../../core/blocks/blocks';

  let { block }: { block: TextBlock } = $props();
</script>

<div class={['text', block.tone]}>
  {#each block.paragraphs as { runs, bullet }, place (place)}
    <p class:bullet>
      {#each runs as { text, bold, italic }, i (i)}<span class:bold class:italic>{text}</span>{/each}
    </p>
  {/each}
</div>

<style>
  .text {
    display: grid;
    gap: 0.5em;
    max-width: 90ch;
    line-height: 1.5;
    user-select: text;
  }
  p {
    margin: 0;
    overflow-wrap: anywhere;
  }
  span {
    white-space: pre-wrap;
  }
  .bullet {
    display: list-item;
    margin-left: 1.3em;
  }
  .bold {
    font-weight: 600;
  }
  .italic {
    font-style: italic;
  }
  .good,
  .warning,
  .bad {
    padding: 0.6em 0.9em;
    border-radius: var(--radius);
  }
  .good {
    background: var(--good-soft);
    color: var(--good);
  }
  .warning {
    background: var(--warning-soft);
    color: var(--warning);
  }
  .bad {
    background: var(--bad-soft);
    color: var(--bad);
  }
</style>
