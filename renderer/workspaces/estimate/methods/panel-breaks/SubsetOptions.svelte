<script lang="ts">
  import type { Subset } from '../../../../../core/estimation/panel-breaks/subsets';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';

  /** The choices. A family without units or variables is given none. */
  interface Props {
    subset: Subset;
    units?: string[];
    periods: string[];
    variables?: string[];
  }

  let { subset = $bindable(), units, periods, variables }: Props = $props();

  const ownDates = $derived(
    subset.periods && !Array.isArray(subset.periods) ? new Map(Object.entries(subset.periods)) : undefined,
  );
  const sharedDates = $derived(Array.isArray(subset.periods) ? subset.periods.map(String) : undefined);
  const chosenUnits = $derived(ownDates ? [...ownDates.keys()] : subset.units?.map(String));

  /** An empty choice means no limit, and leaves no field in the job. */
  function change(fields: Subset): void {
    const entries = Object.entries({ ...subset, ...fields });
    subset = Object.fromEntries(entries.filter(([, value]) => value && Object.keys(value).length > 0));
  }

  const datesFor = (names: string[] = []) =>
    Object.fromEntries(names.map((unit) => [unit, ownDates?.get(unit) ?? sharedDates ?? periods]));
</script>

{#if variables}
  <ManyPicker
    label="Regressors"
    placeholder="All"
    options={variables}
    bind:value={() => subset.variables, (next) => change({ variables: next })}
  />
{/if}
{#if units}
  <ManyPicker
    label="Units"
    placeholder="All"
    options={units}
    bind:value={() => chosenUnits, (next) => change({ units: next, periods: ownDates ? datesFor(next) : sharedDates })}
  />
{/if}
{#if ownDates}
  {#each ownDates as [unit, dates] (unit)}
    <ManyPicker
      label="Dates in {unit}"
      placeholder="All"
      options={periods}
      bind:value={
        () => (dates.length < periods.length ? dates.map(String) : undefined),
        (next) => change({ periods: Object.fromEntries([...ownDates, [unit, next?.length ? next : periods]]) })
      }
    />
  {/each}
{:else}
  <ManyPicker
    label="Dates"
    placeholder="All"
    options={periods}
    bind:value={() => sharedDates, (next) => change({ periods: next })}
  />
{/if}
{#if chosenUnits}
  <Checkbox
    label="Different dates for each unit"
    bind:checked={
      () => !!ownDates, (on) => change({ units: chosenUnits, periods: on ? datesFor(chosenUnits) : undefined })
    }
  />
{/if}
