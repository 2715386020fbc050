<script lang="ts">
  import type { StepOf } from '../../../core/data/steps/step';
  import { itemOptions } from '../../controls/options';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import { attempt } from '../../services/messages.svelte';
  import type { DataItem } from './importing';
  import { numberOptions, type Variable } from './variables';

  /** The columns of a finer data set that some variables are to follow. */
  interface Props {
    item: DataItem;
    variables: Variable[];
    indicators: StepOf<'disaggregate'>['indicators'];
  }

  let { item, variables, indicators = $bindable() }: Props = $props();
  const others = $derived(app.itemsOf('data').filter(({ id, inputs }) => id !== item.id && !inputs.includes(item.id)));
  const other = live(() => indicators && { id: indicators.with }, api.data.variables);
  const offered = $derived(numberOptions(other.value?.variables ?? []));

  async function follow(id: number | undefined): Promise<void> {
    const listed = id === undefined ? undefined : await api.data.variables({ id });
    const [first] = numberOptions(listed?.variables ?? []);
    indicators =
      id !== undefined && listed && first
        ? {
            with: id,
            time: listed.layout.time ?? 'period',
            method: 'denton',
            pairs: [[variables[0].name, first.value]],
          }
        : undefined;
  }
</script>

<SelectField
  label="Follow indicators from"
  hint={indicators ? undefined : 'Without an indicator, a variable takes the smoothest path.'}
  options={[{ value: undefined, label: 'None' }, ...itemOptions(others)]}
  bind:value={() => indicators?.with, (id) => attempt(() => follow(id))}
/>
{#if indicators}
  {@const { pairs } = indicators}
  {#each pairs as pair, index (pair[0])}
    <div class="row">
      <span class="grow ellipsis">{pair[0]} follows</span>
      <SearchPicker
        label="Indicator of {pair[0]}"
        options={offered}
        value={pair[1]}
        onpick={(name) => (pair[1] = name)}
      />
      <RemoveButton label="No indicator for {pair[0]}" onclick={() => pairs.splice(index, 1)} />
    </div>
  {/each}
  <SearchPicker
    label="Give a variable an indicator"
    placeholder="Give a variable an indicator…"
    options={numberOptions(variables.filter(({ name }) => !pairs.some(([own]) => own === name)))}
    onpick={(name) => pairs.push([name, offered[0].value])}
  />
  <SelectField
    label="Method"
    options={[
      { value: 'denton', label: 'Denton', hint: 'Keeps the indicator’s growth as nearly as it can.' },
      { value: 'chowLin', label: 'Chow-Lin', hint: 'Estimates how strongly the variable follows it.' },
    ]}
    bind:value={indicators.method}
  />
{/if}
