<script lang="ts" generics="Job extends { notes: Record<string, string> }, Result extends { retained: BreakRecord[] }">
  import type { TableRow } from '../../../../../core/blocks/blocks';
  import { withNotesColumn } from '../../../../../core/estimation/search/break-list';
  import { breakInWords, termOf, type BreakRecord } from '../../../../../core/estimation/search/records';
  import BlockView from '../../../../blocks/BlockView.svelte';
  import { attempt } from '../../../../services/messages.svelte';
  import { whatIfNot } from '../../linking';
  import type { MethodProps } from '../../method';

  let { job = $bindable(), id, blocks, result }: MethodProps<Job, Result> = $props();

  const list = $derived(blocks.find((block) => block.id === 'breaks'));
  const caution = $derived(blocks.find((block) => block.id === 'scale-caution'));
  const names = $derived(new Map(result?.retained?.map((record) => [termOf(record), breakInWords(record)])));

  function note(term: string, text: string): void {
    if (text) job.notes[term] = text;
    else job.notes = Object.fromEntries(Object.entries(job.notes).filter(([other]) => other !== term));
  }
</script>

{#snippet lastCell({ key: term = '' }: TableRow)}
  {@const name = names.get(term) ?? term}
  <span class="controls">
    <input
      aria-label="Policy or event behind: {name}"
      placeholder="Add a note…"
      autocomplete="off"
      title={job.notes[term]}
      bind:value={() => job.notes[term] ?? '', (text) => note(term, text)}
    />
    <button
      type="button"
      class="link"
      aria-label="What if not? {name}"
      onclick={() => attempt(() => whatIfNot(id, term))}
    >
      What if not?
    </button>
  </span>
{/snippet}

<div class="list stack">
  {#if caution}<BlockView block={caution} />{/if}
  {#if list}<BlockView block={list.type === 'table' ? withNotesColumn(list) : list} original={list} {lastCell} />{/if}
</div>

<style>
  .list {
    --control-height: 22px;
    --words-width: 9em;
    margin-bottom: var(--space-3);
  }
  .controls {
    display: inline-grid;
    grid-template-columns: minmax(7.5em, 28em) auto;
    gap: var(--space-2);
    vertical-align: top;
    white-space: nowrap;
  }
  input {
    width: 100%;
    min-width: 0;
    border-color: var(--border);
    text-overflow: ellipsis;
  }
</style>
