<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { firstFree } from '../../../core/common/first-free';
  import { datatypes } from '../../../core/scenario/datatypes';
  import type { Display } from '../../../core/scenario/display';
  import Button from '../../controls/Button.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import VariablePicker from '../../variables/VariablePicker.svelte';

  let { why = $bindable(), model }: { why: Display['why']; model: number } = $props();

  const methods = [
    { value: undefined, label: 'Automatic', hint: 'Shapley where it is quick, else one at a time.' },
    { value: 'shapley', label: 'Shapley', hint: 'Averages over every order of the causes, so the parts add up.' },
    {
      value: 'oneAtATime',
      label: 'One at a time',
      hint: 'Puts each cause back alone, as ModelFlow does, and shows the remainder.',
    },
  ] as const;
  const measures = [
    { value: undefined, label: 'Automatic' },
    { value: datatypes.effect, label: 'Its natural measure' },
    { value: datatypes.percentDifference, label: '% of the level' },
    { value: 'level', label: 'The variable’s own units' },
    { value: 'growth', label: 'Points of growth' },
    { value: 'share', label: '% of the difference' },
  ] as const;

  function addGroup(): void {
    const isTaken = (name: string): boolean => why.groups.some((group) => group.name === name);
    why.groups.push({ name: firstFree('Group 1', (n) => `Group ${n}`, isTaken), variables: '' });
  }
</script>

{#if why.parts}
  {@const { parts } = why}
  <VariablePicker
    {model}
    label="Parts to split in turn"
    multiple
    only="endogenous"
    placeholder="None"
    value={parts.expand}
    onchange={(pattern) => (parts.expand = pattern)}
  />
{:else}
  <SelectField label="Method" options={methods} bind:value={why.method} />
  <SelectField label="Measure" options={measures} bind:value={why.chart.measure} />
{/if}
<NumberField
  label="Merge causes under %"
  min={0}
  max={100}
  hint="Those that never reach this % of the largest."
  bind:value={why.chart.threshold}
/>
{#if why.by === 'assumption' && !why.parts}
  <h3>Groups of assumptions</h3>
  {#each why.groups as group, place (place)}
    <div class="group">
      <TextField label="Name of group {place + 1}" hideLabel bind:value={group.name} />
      <VariablePicker
        {model}
        label="Members of group {place + 1}"
        hideLabel
        multiple
        value={group.variables}
        onchange={(pattern) => (group.variables = pattern)}
      />
      <RemoveButton label="Remove group {place + 1}" onclick={() => why.groups.splice(place, 1)} />
    </div>
  {:else}
    <p class="small muted">A group counts as one cause. What is in none becomes “Other”.</p>
  {/each}
  <Button icon={Plus} onclick={addGroup}>Add a group</Button>
{:else if !why.parts}
  <Checkbox label="Keep each lag apart" bind:checked={why.chart.byLag} />
{/if}

<style>
  .group {
    display: grid;
    grid-template-columns: 100px minmax(0, 1fr) auto;
    align-items: start;
    gap: var(--space-1);
  }
</style>
