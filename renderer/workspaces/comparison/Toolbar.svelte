<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { isShareOfGdp } from '../../../core/scenario/datatypes';
  import type { Display } from '../../../core/scenario/display';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import Popover from '../../controls/Popover.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import VariablePicker from '../model/VariablePicker.svelte';
  import ChartOptions from './ChartOptions.svelte';
  import { datatypeOptions } from './datatypes';
  import type { Periods } from './question.svelte';
  import ShockOptions from './ShockOptions.svelte';
  import SpanButton from './SpanButton.svelte';
  import TableOptions from './TableOptions.svelte';

  interface Props {
    display: Display;
    tab: string;
    model: number;
    periods: Periods;
    /** The name of what the scenarios are compared with, unless it stands alone. */
    against?: string;
    /** The variables that are shown while the user has chosen none. */
    usualPattern?: string;
    /** Those that a fan can be drawn around, where there is a choice. */
    scenarios?: { id: number; name: string }[];
  }

  let { display = $bindable(), tab, model, periods, against, usualPattern = '', scenarios = [] }: Props = $props();
  const datatypes = $derived(datatypeOptions(against, periods.start.includes('Q')));

  const showsVariables = $derived(['Charts', 'Table', 'Sweep'].includes(tab));
  const fanChoices = $derived([
    ...scenarios.map(({ id, name }) => ({ value: id, label: name })),
    { value: 'all' as const, label: 'All scenarios' },
  ]);
  const isShare = $derived([display.datatype, ...(tab === 'Table' ? display.table.also : [])].some(isShareOfGdp));

  // Once the user has cleared the list, the usual variables must not come back ticked.
  let cleared = $state(false);
  function chooseVariables(pattern: string): void {
    display.variables = pattern;
    cleared = true;
  }
</script>

{#if showsVariables}
  <div class="variables">
    <VariablePicker
      {model}
      label="Variables shown"
      hideLabel
      multiple
      placeholder="The usual variables"
      value={display.variables || (cleared ? '' : usualPattern)}
      onchange={chooseVariables}
    />
  </div>
  <div class="datatype">
    <SelectField label="Measure" hideLabel options={datatypes} placeholder="Level" bind:value={display.datatype} />
  </div>
  {#if isShare}
    <div class="datatype">
      <VariablePicker
        {model}
        label="GDP to divide by"
        hideLabel
        placeholder="Divide by GDP…"
        value={display.denominator ?? ''}
        onchange={(name) => (display.denominator = name || undefined)}
      />
    </div>
  {/if}
{/if}
{#if ['Charts', 'Table', 'Assumptions'].includes(tab)}<SpanButton bind:display {periods} />{/if}
{#if tab === 'Charts'}<Checkbox toggle label="Fans" bind:checked={display.fan.shown} />{/if}
{#if tab === 'Charts' && display.fan.shown}
  <Popover label="Shocks and draws" icon={Dices} width={320}>
    {#if scenarios.length > 1 && display.chart.panels === 'variable'}
      <SelectField
        label="Fans around"
        options={fanChoices}
        placeholder={scenarios[0].name}
        bind:value={display.fan.around}
      />
    {/if}
    <ShockOptions bind:fan={display.fan} {model} {periods} />
  </Popover>
{/if}
{#if tab === 'Charts' || tab === 'Table'}
  <Popover label="{tab === 'Charts' ? 'Chart' : 'Table'} options" icon={SlidersHorizontal} width={340}>
    {#if tab === 'Charts'}<ChartOptions bind:chart={display.chart} {periods} />{:else}<TableOptions
        bind:table={display.table}
        {datatypes}
        periods={periods.periods}
      />{/if}
    <TextField label="Title" bind:value={display.title} />
    <TextField label="Note at the foot" bind:value={display.foot} />
    <NumberField label="Multiply the figures by" bind:value={display.multiply} />
    <Checkbox
      label="Names in place of descriptions"
      bind:checked={() => display.labels === 'names', (names) => (display.labels = names ? 'names' : 'descriptions')}
    />
  </Popover>
{/if}

<style>
  .variables {
    flex: 1 1 180px;
    min-width: 0;
    max-width: 560px;
  }

  .datatype {
    width: 180px;
  }
</style>
