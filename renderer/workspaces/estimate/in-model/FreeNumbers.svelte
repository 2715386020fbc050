<script lang="ts">
  import { listInWords } from '../../../../core/common/words';
  import { namesOf, piecesOf } from '../../../../core/estimation/equation/freed';
  import type { Specification } from '../../../../core/model/coefficients/specification';
  import Button from '../../../controls/Button.svelte';
  import { withTick } from '../../../controls/options';

  /** An equation whose numbers become coefficients at a click. */
  interface Props {
    specification: Specification;
    freed: string[];
    /** Those of these numbers that can be estimated together. */
    identified(keys: string[]): Promise<string[]>;
  }

  let { specification, freed = $bindable(), identified }: Props = $props();
  let held = $state.raw<string[]>([]);
  const pieces = $derived(piecesOf(specification.equation));
  const names = $derived(namesOf(specification));
  const fractions = $derived(
    pieces.flatMap(({ key, isWhole }) => (key && !isWhole && !freed.includes(key) && !held.includes(key) ? key : [])),
  );
  const heldNumbers = $derived(pieces.filter(({ key = '' }) => held.includes(key) && !freed.includes(key)));

  async function freeAll(): Promise<void> {
    const all = [...freed, ...fractions];
    freed = await identified(all);
    held = all.filter((key) => !freed.includes(key));
  }

  const toggle = (key: string) => (freed = withTick(freed, key, !freed.includes(key)));
</script>

<p class="equation code">
  {#each pieces as { text, key }, place (place)}
    {#if key}
      {@const isFree = freed.includes(key)}
      <button
        type="button"
        aria-pressed={isFree}
        title={isFree ? `Hold it at ${text}` : 'Estimate this number'}
        onclick={() => toggle(key)}
      >
        {isFree ? names.get(key) : text.length > 8 ? Number(Number(text).toPrecision(5)) : text}
      </button>
    {:else}{text}{/if}
  {/each}
</p>
{#if names.size > 0}
  <div class="row">
    <p class="grow muted small">
      {Object.keys(specification.coefficients).length > 0
        ? 'The named coefficients are estimated. To estimate a boxed number too, click it.'
        : 'Click a number to estimate it. Click it again to hold it.'}
      {#if heldNumbers.length > 0}
        Held, since the data cannot separate them from the others: {listInWords(
          heldNumbers.map(({ text }) => text),
          6,
        )}.
      {/if}
    </p>
    {#if fractions.length > 0}
      <Button title="Whole numbers stay as they are" onclick={freeAll}>Free all</Button>
    {/if}
  </div>
{/if}

<style>
  .equation {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-side);
    line-height: 2.1;
    overflow-wrap: anywhere;
  }

  .equation button {
    min-width: 24px;
    padding: 2px 4px;
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
    font: inherit;
    line-height: 1.5;
    cursor: pointer;
  }

  .equation button:hover,
  .equation [aria-pressed='true'] {
    border: 1px solid var(--accent);
    background: var(--accent-soft);
  }
</style>
