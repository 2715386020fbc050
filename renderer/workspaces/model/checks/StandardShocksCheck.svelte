<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { pinnedPattern } from '../../../../core/scenario/questions/request';
  import { standardShocksSchema } from '../../../../core/scenario/standard-shocks';
  import BlockView from '../../../blocks/BlockView.svelte';
  import Button from '../../../controls/Button.svelte';
  import Empty from '../../../controls/Empty.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import Menu from '../../../controls/Menu.svelte';
  import RemoveButton from '../../../controls/RemoveButton.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { scenariosOf } from '../../../engine/scenarios';
  import type { Item } from '../../../engine/state.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { newScenario } from '../../scenario/actions';

  const { item }: { item: Item } = $props();
  const model = $derived(item.id);
  const shocks = $derived(standardShocksSchema.safeParse(item.view.standardShocks).data ?? []);
  const keep = (standardShocks: unknown[]) => api.items.update({ id: model, view: { standardShocks } });
  const offered = $derived(
    scenariosOf(model).filter(
      ({ name, spec }) => spec.steps.length > 0 && !spec.forecast && shocks.every((shock) => shock.name !== name),
    ),
  );

  const revisions = live(() => ({ id: model, signature: item.revisions }), api.items.revisions);
  const earlier = $derived(
    (revisions.value ?? []).filter(({ id }) => id !== item.revision?.id).toSorted((a, b) => b.number - a.number),
  );
  let chosen = $state<number>();
  let variables = $state(pinnedPattern);
  const against = $derived(earlier.find(({ id }) => id === chosen)?.id ?? earlier.at(0)?.id);
  const responses = live(
    () =>
      shocks.length > 0 && revisions.value
        ? { asked: { model, shocks, variables, against }, signature: item.signature }
        : undefined,
    ({ asked }, options) => api.forecasts.responses(asked, options),
  );
</script>

{#snippet add()}
  {#if offered.length > 0}
    <Menu
      icon={Plus}
      commands={() =>
        offered.map(({ id, name }) => ({
          label: name,
          run: async () => keep([...shocks, await api.forecasts.asShock({ id })]),
        }))}
    >
      Add a scenario’s shock
    </Menu>
  {:else}
    <Button icon={Plus} onclick={() => newScenario(model)}>Make a scenario to add</Button>
  {/if}
{/snippet}

{#if shocks.length === 0}
  <Empty
    title="No standard shocks yet"
    text="Keep a few shocks with the model. After each change, see here whether it still responds to them as before."
  >
    {@render add()}
  </Empty>
{:else}
  <div class="field-grid">
    <VariablePicker
      {model}
      label="Variables"
      multiple
      value={variables}
      onchange={(pattern) => (variables = pattern || pinnedPattern)}
    />
    {#if earlier.length > 0}
      <SelectField
        label="Compared with"
        options={earlier.map(({ id, number, label }) => ({ value: id, label: `Revision ${number}: ${label}` }))}
        bind:value={() => against, (id) => (chosen = id)}
      />
    {/if}
    <div>{@render add()}</div>
  </div>
  <LiveView of={responses}>
    {#snippet children(blocks)}
      <div class="stack">
        {#each blocks as block, place (block.id)}
          <BlockView {block}>
            {#snippet actions()}
              <RemoveButton label="Remove the shock “{block.title}”" onclick={() => keep(shocks.toSpliced(place, 1))} />
            {/snippet}
          </BlockView>
        {/each}
      </div>
    {/snippet}
  </LiveView>
{/if}
