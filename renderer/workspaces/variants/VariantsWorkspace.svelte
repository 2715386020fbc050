<script lang="ts">
  import type { VariantsSpec } from '../../../core/features/register/variants';
  import LiveBlocks from '../../blocks/LiveBlocks.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { optionsOf } from '../../controls/options';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import Swatch from '../../controls/Swatch.svelte';
  import { api } from '../../engine/api';
  import { liveBlocks } from '../../engine/item-blocks';
  import { live } from '../../engine/live.svelte';
  import { allScenarios, fullName, lineageOf } from '../../engine/scenarios';
  import { app, type Item } from '../../engine/state.svelte';
  import { specDraft } from '../../services/draft.svelte';
  import { dayInWords } from '../../shell/dates';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import VariablePicker from '../../variables/VariablePicker.svelte';

  const { item }: { item: Item<VariantsSpec> } = $props();
  const spec = specDraft(() => item);
  const blocks = liveBlocks(() => item);
  const scenario = $derived(app.item(item.spec.scenario));
  const candidates = $derived(allScenarios().filter((one) => lineageOf(one).every(({ id }) => id !== scenario?.id)));

  // A baseline's earlier results have the equations and the data of their day.
  const earlier = live(
    () => candidates.filter(({ parent }) => parent === undefined).map(({ id, revisions }) => ({ id, revisions })),
    async (baselines) => {
      const all = baselines.map(async ({ id }) =>
        (await api.items.revisions({ id })).slice(0, -1).map((kept) => ({ base: id, ...kept })),
      );
      return (await Promise.all(all)).flat();
    },
  );
  const options = $derived([
    ...candidates.map(({ id }) => ({ value: JSON.stringify({ id }), label: fullName(id) })),
    ...(earlier.value ?? []).map(({ base, id, number, createdAt }) => ({
      value: JSON.stringify({ id: base, revision: id }),
      label: `${fullName(base)} (result ${number}, ${dayInWords(createdAt)})`,
    })),
  ]);
  const chosen = $derived(spec.value.bases.map((base) => JSON.stringify(base)));
  const drawn = $derived(blocks.value?.flatMap((block) => (block.type === 'chart' ? block.panels : [])).at(0));
  const years = $derived(drawn?.form === 'series' ? drawn.x.map(String) : []);
</script>

<WorkspaceLayout {item}>
  <div class="stack">
    {#if chosen.length === 1}<Notice>
        Add another baseline on the right, to see whether the conclusion holds there too.
      </Notice>{/if}
    <LiveBlocks of={blocks} />
  </div>
  {#snippet panel()}
    <h2>Baselines</h2>
    <p class="muted small">
      The steps of “{scenario?.name}” are applied to each: a scenario such as a high oil price, another model’s
      baseline, or an earlier result with the equations of its day.
    </p>
    {#each spec.value.bases as base, i (chosen[i])}
      {@const label = options.find(({ value }) => value === chosen[i])?.label ?? fullName(base.id)}
      <div class="row">
        <Swatch colour={i} />
        <span class="grow">{label}</span>
        <RemoveButton label="Remove {label}" onclick={() => spec.value.bases.splice(i, 1)} />
      </div>
    {/each}
    <SearchPicker
      label="Add a baseline"
      placeholder="Add a baseline…"
      options={options.filter(({ value }) => !chosen.includes(value))}
      onpick={(value) => spec.value.bases.push(JSON.parse(value))}
    />
    {#if scenario?.scope}
      <VariablePicker
        model={scenario.scope}
        label="Variables"
        multiple
        value={spec.value.variables}
        onchange={(next) => (spec.value.variables = next)}
      />
    {/if}
    {#if years.length > 0}
      <SelectField
        label="Year in the table"
        options={optionsOf(years)}
        bind:value={
          () => years.find((year) => year === spec.value.year) ?? years[years.length - 1],
          (year) => (spec.value.year = year)
        }
      />
    {/if}
  {/snippet}
</WorkspaceLayout>
