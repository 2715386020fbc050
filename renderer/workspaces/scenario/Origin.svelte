<script lang="ts">
  import type { ScenarioSpec } from '../../../core/engine/features/scenarios/spec';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { app } from '../../engine/state.svelte';
  import { attempt } from '../../shell/messages.svelte';
  import { showItem } from '../../shell/place.svelte';
  import type { Periods } from '../comparison/question.svelte';
  import SpanFields from '../comparison/SpanFields.svelte';
  import { lineageOf, scenariosOf, type Scenario } from './scenarios';

  interface Props {
    spec: ScenarioSpec;
    item: Scenario;
    against: number;
    periods?: Periods;
  }

  let { spec = $bindable(), item, against, periods }: Props = $props();
  const others = $derived(scenariosOf(spec.model).filter(({ id }) => id !== item.id));
  const optionsOf = (scenarios: Scenario[]) => scenarios.map(({ id, name }) => ({ value: id, label: name }));
  const parents = $derived(others.filter((other) => lineageOf(other).every(({ id }) => id !== item.id)));
  const compareWith = (id: number) => attempt(() => api.items.update({ id: item.id, view: { against: id } }));
</script>

{#if spec.parent === undefined}
  <p>
    The model <button type="button" class="link" onclick={() => showItem(spec.model)}>
      {app.item(spec.model)?.name}
    </button>, solved on its own data. Scenarios start from it.
  </p>
  {#if periods}
    <h3>Periods solved</h3>
    <SpanFields
      periods={periods.periods}
      start={spec.start ?? periods.start}
      end={spec.end ?? periods.end}
      onchange={(start, end) => Object.assign(spec, { start, end })}
    />
    <p class="small muted">
      Its scenarios solve the same periods.
      {#if spec.start ?? spec.end}
        <button type="button" class="link" onclick={() => Object.assign(spec, { start: undefined, end: undefined })}>
          Use the model’s
        </button>
      {/if}
    </p>
  {/if}
{:else}
  <div class="pair">
    <SelectField
      label="Based on"
      options={optionsOf(parents)}
      disabled={spec.stored !== undefined}
      bind:value={spec.parent}
    />
    <SelectField label="Compared with" options={optionsOf(others)} bind:value={() => against, compareWith} />
  </div>
  {#if spec.stored !== undefined}
    <p class="muted">This solution came with the model’s file, without its steps. Branch from it to change it.</p>
  {/if}
{/if}
