<script lang="ts">
  import katex from 'katex';
  import 'katex/dist/katex.min.css';
  import type { EquationBlock } from '../../core/blocks/blocks';

  let { block }: { block: EquationBlock } = $props();

  function typeset(element: HTMLElement): void {
    try {
      // Set as running text, a long equation breaks after its operators.
      katex.render(`\\displaystyle ${block.latex}`, element, { strict: false });
    } catch {
      element.textContent = block.text;
    }
  }
</script>

<div class="equation" {@attach typeset}></div>

<style>
  .equation {
    position: relative;
    padding: 0.3em 0;
    overflow: auto hidden;
    line-height: 2.3;
  }
  .equation :global(.katex) {
    line-height: inherit;
  }
</style>
