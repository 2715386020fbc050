<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { counted } from '../../../../core/common/words';
  import Button from '../../../controls/Button.svelte';
  import Empty from '../../../controls/Empty.svelte';
  import Menu from '../../../controls/Menu.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import { optionsOf } from '../../../controls/options';
  import Segmented from '../../../controls/Segmented.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { allScenarios, scenariosOf, type Scenario } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import { dialogs } from '../../../services/dialogs.svelte';
  import { focusOnOpening } from '../../../shell/focus';
  import { treeRows } from '../../../shell/tree';
  import { creatorsIn } from '../../../shell/workspaces';
  import { commandsForSeveral } from './actions';
  import RegisterTable from './RegisterTable.svelte';
  import { filtered, filtersFor, sorted, type Row } from './rows';
  import { shown } from './shown.svelte';
  import TradeOff from './TradeOff.svelte';

  const firstScreen = 30;
  const models = $derived(app.itemsOf('model').filter(({ id }) => allScenarios().some(({ scope }) => scope === id)));
  const model = $derived((models.find(({ id }) => id === shown.model) ?? models.at(-1))?.id);
  const items = $derived(
    treeRows(model ? scenariosOf(model) : [], () => undefined).map(({ item }) => item as Scenario),
  );
  const filters = $derived(filtersFor(items));
  const filter = $derived(filters.some(({ value }) => value === shown.filter) ? shown.filter : '');

  // Behind a dialog, such as a rebase's, all the figures are not read again at each result that is kept.
  let seen = $state.raw(untrack(() => items));
  $effect.pre(() => {
    if (dialogs.open.length === 0) seen = items;
  });
  const asking = (some: Scenario[]) =>
    model
      ? { model, ids: some.map(({ id }) => id), signatures: [app.item(model), ...some].map((item) => item?.signature) }
      : undefined;
  const ask = ({ model, ids }: { model: number; ids: number[] }, options: { signal: AbortSignal }) =>
    api.register.effects({ model, ids }, options);
  const first = live(() => asking(seen.filter(({ archived }) => !archived).slice(0, firstScreen)), ask);
  const all = live(() => (first.value ? asking(seen) : undefined), ask);
  const words = live(
    () => asking(seen),
    (_, options) => api.register.words({}, options),
  );
  const effects = $derived(first.value && (all.value?.model === first.value.model ? all.value : first.value));

  const years = $derived(effects?.years ?? []);
  const year = $derived(years.includes(shown.year) ? years.indexOf(shown.year) : years.length - 1);
  const known = $derived(
    items.map((item): Row => ({
      item,
      words: '',
      changed: '',
      ...words.value?.get(item.id),
      ...effects?.rows.get(item.id),
    })),
  );
  const rows = $derived(sorted(filtered(known, filter, shown.query), shown.order, year));

  // What a filter hides is not acted on.
  const selected = new SvelteSet<number>();
  const chosen = $derived(rows.filter(({ item }) => selected.has(item.id)));
  const commands = $derived(chosen.length > 0 ? commandsForSeveral(chosen.map(({ item }) => item)) : []);
</script>

<div class="register stack" data-region tabindex="-1" {@attach focusOnOpening}>
  <header class="row">
    <h1>Scenarios</h1>
    <span class="grow muted" role="status">
      {rows.length < items.length ? `${rows.length} of ${items.length}` : items.length || ''}
    </span>
    {#if chosen.length > 0}
      <span class="muted">{chosen.length} selected</span>
      {#each commands.slice(0, 4) as { label, run, disabled } (label)}<Button onclick={run} {disabled}>
          {label}
        </Button>{/each}
      <Menu commands={() => commands.slice(4)} icon={Ellipsis} label="More for the selected scenarios" />
    {:else}
      <Menu commands={() => creatorsIn('Scenarios')} icon={Plus} label="Add scenarios">Add</Menu>
    {/if}
  </header>
  {#if !model}
    <Empty title="There are no scenarios yet" text="Open a model, and add a scenario to its baseline." />
  {:else}
    <div class="row wrap bar">
      {#if models.length > 1}
        <select aria-label="Model" bind:value={() => model, (id) => (shown.model = id)}>
          {#each models as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
      {/if}
      <input
        type="search"
        aria-label="Search the scenarios"
        placeholder="Search names, notes, tags and variables"
        bind:value={shown.query}
      />
      <select aria-label="Show" bind:value={() => filter, (next) => (shown.filter = next)}>
        {#each filters as { value, label } (value)}<option {value}>{label}</option>{/each}
      </select>
      <span class="grow"></span>
      <label class="row muted">
        Effects in
        <select bind:value={() => years[year], (next) => (shown.year = next)}>
          {#each years as one (one)}<option>{one}</option>{/each}
        </select>
      </label>
      <Segmented label="View" options={optionsOf(['Table', 'Trade-off'])} bind:value={shown.view} />
    </div>
    {#if first.error ?? all.error}<Notice tone="warning">
        There are no effects to show. {(first.error ?? all.error)?.message}
      </Notice>{/if}
    <div class="content" aria-busy={first.pending || all.pending || words.pending}>
      {#if rows.length === 0}
        <Empty
          title="No scenario matches"
          text="None of the {counted(items.length, 'scenario')} fits. Try fewer words, or another filter."
        />
      {:else if shown.view === 'Table'}
        <RegisterTable {rows} variables={effects?.variables ?? []} {year} {selected} bind:order={shown.order} />
      {:else if effects?.variables.length}
        <TradeOff rows={chosen.length > 1 ? chosen : rows} {effects} {year} />
      {/if}
    </div>
  {/if}
</div>

<style>
  .register {
    gap: var(--space-2);
    padding: 10px var(--space-4) 0;
    outline-offset: -2px;
  }

  header {
    min-height: var(--control-height);
  }

  .bar select {
    width: auto;
    max-width: 200px;
  }

  input {
    width: 280px;
  }

  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
  }
</style>
