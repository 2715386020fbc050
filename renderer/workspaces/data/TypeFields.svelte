<script lang="ts">
  import { holdsAllWords } from '../../../core/common/search-text';
  import type { Findings } from '../../../core/features/data/preview';
  import type { ReadOptions } from '../../../core/data/reference';
  import Disclosure from '../../controls/Disclosure.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { typeNames } from './words';

  interface Props {
    columns: Findings['columns'];
    types: ReadOptions['types'];
    /** Where the file's columns are not those of the table that is shown. */
    folded: boolean;
  }

  let { columns, types = $bindable(), folded }: Props = $props();
  const listed = 30;
  let search = $state('');

  // A correction that the file refuses leaves no columns, and must stay in view to be taken back.
  const chosen = $derived(new Map(Object.entries(types ?? {})));
  const all = $derived(columns.length > 0 ? columns : Array.from(chosen, ([name, type]) => ({ name, type })));
  const found = $derived(all.filter(({ name }) => holdsAllWords(search)(name)));
  const options = (['number', 'text', 'period'] as const).map((value) => ({ value, label: typeNames[value] }));
</script>

{#if all.length > 0}
  <Disclosure title="What each column holds" open={!folded || chosen.size > 0}>
    {#if all.length > listed}<TextField
        label="Find a column"
        hideLabel
        placeholder="Find a column"
        bind:value={search}
      />{/if}
    <div class="types">
      {#each found.slice(0, listed) as { name, type } (name)}
        <span class="ellipsis" title={name}>{name}</span>
        <SelectField
          label="Type of {name}"
          hideLabel
          {options}
          bind:value={() => chosen.get(name) ?? type, (next) => (types = { ...types, [name]: next })}
        />
      {/each}
    </div>
    {#if found.length > listed}<p class="muted small">Search to see the other {found.length - listed}.</p>{/if}
  </Disclosure>
{/if}

<style>
  .types {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 110px;
    align-items: center;
    gap: var(--space-1) var(--space-2);
  }
</style>
