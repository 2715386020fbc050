<script lang="ts">
  import katex from 'katex';
  import 'katex/dist/katex.min.css';
  import type { EquationBlock } from '../../core/blocks/blocks';
  import { latexOf } from '../../core/export/maths/latex';
  import { typeset } from '../../core/export/maths/typeset';

  let { block }: { block: EquationBlock } = $props();

  function render(element: HTMLElement): void {
    const maths = typeset(block);
    // Set as running text, a long equation breaks after its operators.
    if (maths) katex.render(`\\displaystyle ${latexOf(maths)}`, element, { strict: false, throwOnError: false });
    else element.textContent = block.text;
  }
</script>

<div class="equation" {@attach render}></div>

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
