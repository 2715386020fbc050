<script lang="ts">
  import type { IncludeStep } from '../../../../core/scenario/steps/include';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import SearchPicker from '../../../controls/SearchPicker.svelte';
  import { scenariosOf } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import { here, showItem } from '../../../services/place.svelte';
  import type { FormProps } from './context';
  import ValueSlider from './ValueSlider.svelte';

  let { step = $bindable(), context }: FormProps<IncludeStep> = $props();
  const chosen = $derived(typeof step.include === 'number' ? app.item(step.include) : undefined);

  const options = $derived.by(() => {
    const all = scenariosOf(context.model);
    // What rests on this scenario cannot be a part of it, and what it is built on is in it already.
    const [resting, under] = [new Set([here.item?.id]), new Set<number | undefined>([context.parent])];
    for (const id of resting) for (const other of all) if (id && other.inputs.includes(id)) resting.add(other.id);
    for (const id of under) under.add(app.item(id)?.parent);
    return all
      .filter(({ id, spec, locked }) => !resting.has(id) && !under.has(id) && spec.steps.length > 0 && !locked)
      .filter(({ id, archived }) => !archived || id === step.include)
      .map(({ id, name }) => ({ value: String(id), label: name }));
  });
</script>

<SearchPicker
  label="Scenario"
  placeholder={typeof step.include === 'string' && step.include ? step.include : 'Choose a scenario…'}
  {options}
  value={chosen ? String(chosen.id) : ''}
  onpick={(id) => Object.assign(step, { include: Number(id), steps: undefined, needs: undefined })}
/>
{#if step.include !== ''}
  <div class="row">
    <div class="grow">
      <Checkbox toggle label="In the package" bind:checked={() => !step.off, (on) => (step.off = !on || undefined)} />
    </div>
    {#if chosen}<button type="button" class="link small" onclick={() => showItem(chosen.id)}>Open it</button>{/if}
  </div>
  {#if !step.off}<ValueSlider
      label="Scale"
      operator="*"
      value={step.scale}
      onchange={(scale) => (step.scale = scale)}
    />{/if}
{/if}
