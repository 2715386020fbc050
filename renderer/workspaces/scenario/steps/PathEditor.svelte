<script lang="ts">
  import type { Path } from '../../../../core/scenario/steps/seek/targets';
  import NumberField from '../../../controls/NumberField.svelte';
  import { withPasted } from './paths';

  interface Props {
    path: Path;
    /** All the periods of the data, which a pasted path may grow into. */
    periods: string[];
    onchange(path: Path): void;
  }

  const { path, periods, onchange }: Props = $props();
  let fault = $state<string>();

  function paste(event: ClipboardEvent, period: string): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    const pasted = withPasted(path, text, period, periods);
    fault = typeof pasted === 'string' ? pasted : undefined;
    if (typeof pasted !== 'string') onchange(pasted);
  }

  /** Enter goes on to the next cell, as in a spreadsheet. */
  function next(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key === 'Enter') event.currentTarget.nextElementSibling?.querySelector('input')?.select();
  }
</script>

<div class="cells" role="group" aria-label="Path">
  {#each path as [period, value], place (period)}
    <!-- svelte-ignore a11y_no_static_element_interactions (the events come from the field inside) -->
    <div class="cell" onpaste={(event) => paste(event, period)} onkeydown={next}>
      <span class="small muted figures" aria-hidden="true">{period}</span>
      <NumberField
        label="Value in {period}"
        hideLabel
        bind:value={() => value, (typed = 0) => onchange(path.with(place, [period, typed]))}
      />
    </div>
  {/each}
</div>
<p class={['small', fault ? 'error-text' : 'muted']} role={fault && 'alert'}>
  {fault ?? 'Paste a row or a column from a spreadsheet into any cell.'}
</p>

<style>
  .cells {
    position: relative;
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(112px, 1fr));
    gap: var(--space-1) var(--space-2);
    max-height: 200px;
    overflow-y: auto;
  }

  .cell {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 6px;
  }

  .cell :global(input) {
    text-align: right;
  }
</style>
