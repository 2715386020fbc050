<script lang="ts">
  import type { ScenarioSpec } from '../../../core/features/scenarios/spec';
  import { builtOn } from '../../../core/scenario/against';
  import type { ScenarioReference } from '../../../core/scenario/reference';
  import { currentBaseline } from '../../../core/scenario/rounds';
  import Button from '../../controls/Button.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { itemOptions } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { lineageOf, scenariosOf, type Scenario } from '../../engine/scenarios';
  import { app } from '../../engine/state.svelte';
  import { attempt } from '../../services/messages.svelte';
  import { showItem } from '../../services/place.svelte';
  import type { Periods } from '../comparison/periods.svelte';
  import SolvedAway from './forecast/SolvedAway.svelte';
  import SolvedPeriods from './SolvedPeriods.svelte';

  interface Props {
    spec: ScenarioSpec;
    item: Scenario;
    against: ScenarioReference;
    periods?: Periods;
  }

  let { spec = $bindable(), item, against, periods }: Props = $props();
  const others = $derived(scenariosOf(spec.model).filter(({ id }) => id !== item.id));
  const parents = $derived(others.filter((other) => lineageOf(other).every(({ id }) => id !== item.id)));
  const compareWith = (id: number | string) => attempt(() => api.items.update({ id: item.id, view: { against: id } }));

  const baseline = $derived(currentBaseline(scenariosOf(spec.model)));
  /** A policy that was left behind, or came from another project. */
  const isOnOldBaseline = $derived(
    baseline?.id !== spec.parent &&
      others.some((one) => one.id === spec.parent && one.spec.parent === undefined) &&
      !spec.stored,
  );

  function baseOn(parent?: number): void {
    spec.parent = parent;
    void compareWith(builtOn);
  }
</script>

{#if spec.parent === undefined}
  <p>
    The model <button type="button" class="link" onclick={() => showItem(spec.model)}>
      {app.item(spec.model)?.name}
    </button>, solved on its own data.
    {#if baseline?.id === item.id}Scenarios start from it.{/if}
  </p>
  <SolvedAway {item} />
  {#if periods}<SolvedPeriods baseline={item} {periods} />{/if}
{:else}
  <div class="pair">
    <SelectField
      label="Based on"
      options={itemOptions(parents)}
      disabled={spec.stored !== undefined}
      bind:value={() => spec.parent, baseOn}
    />
    <SelectField
      label="Compared with"
      options={[{ value: builtOn, label: 'The same' }, ...itemOptions(others)]}
      bind:value={() => (against.builtOn ? builtOn : against.id), compareWith}
    />
  </div>
  {#if baseline && isOnOldBaseline}
    <Notice>
      The baseline is now “{baseline.name}”.
      {#snippet remedies()}<Button onclick={() => baseOn(baseline.id)}>Build it on that</Button>{/snippet}
    </Notice>
  {/if}
  {#if lineageOf(item).find((one) => one.spec.forecast)?.spec.published}
    <p class="small muted">It is solved with the model as it was published.</p>
  {/if}
  {#if spec.stored !== undefined}
    <p class="muted">This solution came with the model’s file, without its steps. Branch from it to change it.</p>
  {/if}
{/if}
