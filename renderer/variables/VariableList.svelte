<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { untrack, type Snippet } from 'svelte';
  import { VList, type VListHandle } from 'virtua/svelte';
  import { counted } from '../../core/common/words';
  import type { CatalogueEntry, Trait } from '../../core/model/views/catalogue';
  import { entriesNamed } from '../../core/model/views/search';
  import { app } from '../engine/state.svelte';
  import { catalogueOf, searched } from './catalogue.svelte';

  /** A search field over a virtual list of a model's variables. It fills the height that it is given. */
  interface Props {
    model: number;
    only?: Trait;
    /** Lists none but these. */
    among?: readonly string[];
    chosen: readonly string[];
    /** Listed before the rest while nothing is searched for. */
    first?: readonly string[];
    multiple?: boolean;
    search?: string;
    onpick(name: string): void;
    /** Between the field and the list. */
    filters?: Snippet;
    /** Beside the count. It gets the names that are listed. */
    actions?: Snippet<[string[]]>;
  }

  let {
    model,
    only,
    among,
    chosen,
    first = [],
    multiple,
    search = $bindable(''),
    onpick,
    filters,
    actions,
  }: Props = $props();
  const id = $props.id();
  const catalogue = catalogueOf(() => model);
  const eligible = $derived(
    catalogue.value?.variables.filter(
      ({ name, traits }) => (!only || traits.includes(only)) && (!among || among.includes(name)),
    ) ?? [],
  );
  const found = searched(
    () => model,
    () => eligible,
    () => search,
  );
  const rows = $derived(search.trim() ? found.rows : [...new Set([...entriesNamed(eligible, first), ...found.rows])]);
  const marked = $derived(new Set(chosen));
  // An incremental svelte-check does not read the types of a library's components.
  let mounted = $state<unknown>();
  const list = $derived(mounted as VListHandle | undefined);
  let active = $state(0);
  let isEntered = $state(false);
  const isListed = $derived(!!catalogue.value && !found.pending);

  /** A list of one choice opens where that choice is, and keeps it in view. */
  function showChoice(align: 'center' | 'nearest'): () => void {
    const index = multiple || search.trim() ? -1 : rows.findIndex(({ name }) => name === chosen[0]);
    active = Math.max(0, index);
    // A new list cannot scroll until it has been measured.
    const frame = requestAnimationFrame(() => list?.scrollToIndex(active, { align }));
    return () => cancelAnimationFrame(frame);
  }

  const choice = $derived(multiple ? undefined : chosen[0]);
  $effect(() => {
    void choice;
    return untrack(() => (search.trim() ? undefined : showChoice('nearest')));
  });
  $effect(() => {
    void [search, only, list];
    return untrack(() => showChoice('center'));
  });

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[event.key];
    if (step === undefined && event.key !== 'Enter') return;
    event.preventDefault();
    if (step === undefined) return isListed ? rows[active] && onpick(rows[active].name) : void (isEntered = true);
    active = Math.max(0, Math.min(rows.length - 1, active + step));
    list?.scrollToIndex(active, { align: 'nearest' });
  }

  // Enter may come before the list does.
  $effect(() => {
    if (!isEntered || !isListed) return;
    isEntered = false;
    untrack(() => rows[active] && onpick(rows[active].name));
  });

  /** It is called as on a chart. The file's own words, which may tell its unit, stand beside its name. */
  function lines({ name, label, description }: CatalogueEntry): string[] {
    if (!description || app.preferences.labels === 'names') return [name, description];
    return [label, label === description || /^(Add factor|Fix \w+):/.test(label) ? name : `${name} · ${description}`];
  }
</script>

<div class="variables stack" aria-busy={catalogue.pending || found.pending}>
  <input
    type="search"
    role="combobox"
    aria-label="Search variables"
    aria-expanded="true"
    aria-controls={id}
    aria-activedescendant={rows[active] && `${id}-${active}`}
    placeholder="Search words, or GDP* or #group"
    autocomplete="off"
    spellcheck="false"
    bind:value={search}
    oninput={() => (isEntered = false)}
    {onkeydown}
  />
  {@render filters?.()}
  <div class="list">
    {#if rows.length > 0}
      <VList
        bind:this={mounted}
        data={rows}
        getKey={(entry: CatalogueEntry) => entry.name}
        itemSize={42}
        {id}
        role="listbox"
        aria-label="Variables"
        aria-multiselectable={multiple}
      >
        {#snippet children(entry: CatalogueEntry, index: number)}
          {@const [title, subtitle] = lines(entry)}
          <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the search field takes the keys) -->
          <div
            id="{id}-{index}"
            role="option"
            aria-selected={marked.has(entry.name)}
            class={['option row', { active: index === active }]}
            title={entry.description}
            onmousedown={(event) => event.preventDefault()}
            onclick={() => ((active = index), onpick(entry.name))}
          >
            {#if multiple}<span class="box">
                {#if marked.has(entry.name)}<Check size={12} />{/if}
              </span>{/if}
            <div class="grow">
              <p class="ellipsis">{title}</p>
              <p class="ellipsis muted small">{subtitle}</p>
            </div>
            {#if entry.traits.includes('lacking')}
              <span class="badge warning">no data</span>
            {:else if only !== 'exogenous' && entry.traits.includes('exogenous')}
              <span class="badge">exogenous</span>
            {/if}
          </div>
        {/snippet}
      </VList>
    {:else if catalogue.value}
      <p {id} class="none muted">
        {found.whyNone}
      </p>
    {/if}
  </div>
  <div class="row small">
    <span class="grow muted" role="status">{counted(rows.length, 'variable')}</span>
    {@render actions?.(rows.map(({ name }) => name))}
  </div>
</div>

<style>
  .variables {
    gap: var(--space-2);
    height: 100%;
    min-height: 0;
  }
  input {
    flex: none;
  }
  .list {
    flex: 1;
    min-height: 0;
  }
  .option {
    height: 42px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    line-height: 1.3;
    cursor: pointer;
  }
  .option:hover,
  .variables:focus-within .active {
    background: var(--surface-hover);
  }
  .variables .option[aria-selected='true'] {
    background: var(--accent-soft);
  }
  .box {
    display: grid;
    flex: none;
    place-items: center;
    width: 15px;
    height: 15px;
    border: 1px solid var(--border-strong);
    border-radius: 3px;
  }
  [aria-selected='true'] .box {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  .none {
    padding: var(--space-4);
    text-align: center;
  }
</style>
