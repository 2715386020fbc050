<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import History from '@lucide/svelte/icons/history';
  import type { ComparisonSpec } from '../../../core/features/comparisons/item-type';
  import type { ScenarioSpec } from '../../../core/features/scenarios/spec';
  import { builtOn } from '../../../core/scenario/against';
  import type { ScenarioReference } from '../../../core/scenario/reference';
  import Button from '../../controls/Button.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import type { Command } from '../../controls/command';
  import Menu from '../../controls/Menu.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import Swatch from '../../controls/Swatch.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { allScenarios, baselineAbove, colourOf, fullName } from '../../engine/scenarios';
  import { app } from '../../engine/state.svelte';
  import { timeInWords } from '../../shell/dates';
  import StateBadge from '../../shell/StateBadge.svelte';

  let { spec = $bindable() }: { spec: Pick<ComparisonSpec, 'against' | 'scenarios'> } = $props();

  const keyOf = ({ id, revision }: ScenarioReference): string => `${id} ${revision ?? ''}`;
  const earlier = live(
    () =>
      [...new Set([spec.against, ...spec.scenarios].map(({ id }) => id))].flatMap((id) =>
        app.item(id) ? [[id, app.item(id)?.revisions.length ?? 0]] : [],
      ),
    async (items) => {
      const all = await Promise.all(
        items.map(async ([id]) =>
          (await api.items.revisions({ id })).map((revision) => ({ ...revision, id, revision: revision.id })),
        ),
      );
      return all.flatMap((revisions) => revisions.slice(0, -1).reverse());
    },
  );

  function nameOf({ id, revision }: ScenarioReference): string {
    const number = earlier.value?.find((other) => other.revision === revision && other.id === id)?.number;
    return number === undefined ? fullName(id) : `${fullName(id)} (result ${number})`;
  }

  const latest = $derived(allScenarios().map(({ id }): ScenarioReference => ({ id })));
  const candidates = $derived([...latest, ...(earlier.value ?? []).map(({ id, revision }) => ({ id, revision }))]);
  const isShown = (one: ScenarioReference): boolean => spec.scenarios.some((other) => keyOf(other) === keyOf(one));
  const rows = $derived(
    [...spec.scenarios, ...latest.filter((one) => !isShown(one))].filter((one) => keyOf(one) !== keyOf(spec.against)),
  );

  function show(one: ScenarioReference, shown: boolean | undefined): void {
    spec.scenarios = [...spec.scenarios.filter((other) => keyOf(other) !== keyOf(one)), ...(shown ? [{ ...one }] : [])];
  }

  function compareWith(key: string): void {
    const named = app.item<ScenarioSpec>(spec.against.id);
    const own = { id: named ? baselineAbove(named).id : spec.against.id, builtOn: true };
    spec.against = { ...(candidates.find((one) => keyOf(one) === key) ?? own) };
  }

  function moveUp(place: number): void {
    const chosen = rows.filter(isShown);
    spec.scenarios = chosen.toSpliced(place - 1, 2, chosen[place], chosen[place - 1]);
  }

  const earlierCommands = (): Command[] =>
    (earlier.value ?? []).map(({ id, revision, label, createdAt }) => ({
      label: nameOf({ id, revision }),
      hint: `${label}. Kept ${timeInWords(createdAt)}`,
      run: () => show({ id, revision }, true),
    }));
</script>

<SelectField
  label="Compared with"
  placeholder={nameOf(spec.against)}
  options={[
    { value: builtOn, label: 'What each is based on' },
    ...candidates.map((one) => ({ value: keyOf(one), label: nameOf(one) })),
  ]}
  bind:value={() => (spec.against.builtOn ? builtOn : keyOf(spec.against)), compareWith}
/>
<div role="group" aria-label="Scenarios shown">
  <h3 class="small">Scenarios</h3>
  {#each rows as one, place (keyOf(one))}
    {@const item = app.item(one.id)}
    <div class="row">
      <div class="grow">
        <Checkbox label={nameOf(one)} bind:checked={() => isShown(one), (shown) => show(one, shown)} />
      </div>
      {#if item && one.revision === undefined}<StateBadge {item} />{/if}
      {#if place > 0 && isShown(one)}<Button
          variant="quiet"
          icon={ArrowUp}
          label="Move {nameOf(one)} up"
          onclick={() => moveUp(place)}
        />{/if}
      {#if item}<Swatch colour={colourOf(item)} />{/if}
    </div>
  {:else}
    <p class="muted">There is no other scenario yet. Add one under Scenarios.</p>
  {/each}
</div>
{#if earlier.value?.length}<Menu commands={earlierCommands} icon={History}>Add an earlier result</Menu>{/if}

<style>
  .row {
    min-height: var(--control-height);
  }
</style>
