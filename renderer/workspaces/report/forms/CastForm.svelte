<script lang="ts">
  import type { ReportCast } from '../../../../core/engine/features/reports/spec';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import { app } from '../../../engine/state.svelte';

  let { cast = $bindable() }: { cast: ReportCast | undefined } = $props();

  const all = $derived(app.itemsOf<{ model: number }>('scenario'));
  const severalModels = $derived(all.some(({ spec }) => spec.model !== all[0].spec.model));
  const options = $derived(
    all.map(({ id, name, spec }) => ({
      value: id,
      label: severalModels ? `${name} (${app.item(spec.model)?.name})` : name,
    })),
  );
  const isShown = (id: number): boolean => cast?.scenarios.some((one) => one.id === id) ?? false;
  const model = $derived(all.find(({ id }) => id === cast?.against.id)?.spec.model);
  const others = $derived(
    all.filter(({ id, spec }) => id !== cast?.against.id && (spec.model === model || isShown(id))),
  );

  /** A deleted scenario has no box to untick, so it leaves with the next change. */
  const without = (id: number) => (cast?.scenarios ?? []).filter((one) => one.id !== id && app.item(one.id));

  function compareWith(id: number | undefined): void {
    if (id === undefined) return;
    const sameModel = all.find((item) => item.id === id)?.spec.model === model;
    cast = { against: { id }, scenarios: sameModel ? without(id) : [] };
  }

  function show(id: number, shown: boolean | undefined): void {
    if (cast) cast = { ...cast, scenarios: shown ? [...without(id), { id }] : without(id) };
  }
</script>

{#if others.length > 0}
  <div class="ticks" role="group" aria-label="Scenarios shown">
    {#each others as { id, name } (id)}
      <Checkbox label={name} bind:checked={() => isShown(id), (shown) => show(id, shown)} />
    {/each}
  </div>
{/if}
<SelectField label="Compared with" {options} bind:value={() => cast?.against.id, compareWith} />

<style>
  .ticks {
    display: grid;
    gap: var(--space-1);
    max-height: 190px;
    overflow-y: auto;
  }
</style>
