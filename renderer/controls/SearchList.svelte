<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { counted } from '../../core/common/words';
  import { holdsAllWords, searchText } from '../../core/common/search-text';
  import type { Option } from './options';

  /** A search box over options, found by label and hint. The arrow keys and Enter pick one. */
  interface Props {
    label: string;
    options: readonly Option<string>[];
    chosen: readonly string[];
    multiple?: boolean;
    onpick(value: string): void;
  }

  const { label, options, chosen, multiple, onpick }: Props = $props();
  const id = $props.id();
  const mostShown = 200;
  let search = $state('');
  let active = $state(0);

  const found = $derived.by(() => {
    const typed = searchText(search.trim());
    const matches = holdsAllWords(search);
    const isExact = (option: Option<string>): number => Number(searchText(option.label) === typed);
    return options
      .filter((option) => matches(`${option.label} ${option.hint ?? ''}`))
      .sort((a, b) => isExact(b) - isExact(a));
  });
  const shown = $derived(found.slice(0, mostShown));

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && shown[active]) onpick(shown[active].value);
    else if (event.key === 'ArrowDown') active = Math.min(active + 1, shown.length - 1);
    else if (event.key === 'ArrowUp') active = Math.max(active - 1, 0);
    else return;
    event.preventDefault();
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<input
  role="combobox"
  aria-label="Search: {label}"
  aria-expanded="true"
  aria-controls={id}
  aria-activedescendant={shown[active] ? `${id}-${active}` : undefined}
  placeholder="Search…"
  autocomplete="off"
  bind:value={search}
  oninput={() => (active = 0)}
  {onkeydown}
/>
<div {id} role="listbox" aria-label={label} aria-multiselectable={multiple} hidden={shown.length === 0}>
  {#each shown as option, place (option.value)}
    {@const selected = chosen.includes(option.value)}
    <button
      type="button"
      id="{id}-{place}"
      role="option"
      class="popup-item"
      tabindex="-1"
      aria-selected={selected}
      data-highlighted={place === active ? '' : undefined}
      onpointermove={() => (active = place)}
      onmousedown={(event) => event.preventDefault()}
      onclick={() => onpick(option.value)}
    >
      <span class="grow">
        <span class="ellipsis">{option.label}</span>
        {#if option.hint}<span class="ellipsis muted small">{option.hint}</span>{/if}
      </span>
      {#if selected}<Check size={14} />{/if}
    </button>
  {/each}
</div>
{#if found.length === 0}
  <p class="muted small">Nothing matches.</p>
{:else if found.length > mostShown}
  <p class="muted small">Type to search {counted(found.length - mostShown, 'more', 'more')}.</p>
{/if}

<style>
  input {
    flex: none;
  }

  div {
    max-height: 260px;
    margin: calc(-1 * var(--space-1));
    overflow-y: auto;
  }

  button {
    width: 100%;
    border: 0;
    text-align: left;
  }

  button:not([data-highlighted]) {
    background: none;
  }

  .ellipsis {
    display: block;
  }
</style>
