<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { datatypes as named, isNatural, isShareOfGdp } from '../../../core/scenario/datatypes';
  import type { Display } from '../../../core/scenario/display';
  import { pinnedPattern } from '../../../core/scenario/questions/request';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { itemOptions } from '../../controls/options';
  import Popover from '../../controls/Popover.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import VariablePicker from '../../variables/VariablePicker.svelte';
  import type { Compared, Shown } from './answers.svelte';
  import ChartOptions from './ChartOptions.svelte';
  import { datatypeOptions } from './datatypes';
  import { isAnnual, type Periods } from './periods.svelte';
  import ShockOptions from './ShockOptions.svelte';
  import SpanButton from './SpanButton.svelte';
  import TableChoice from './TableChoice.svelte';
  import TableOptions from './TableOptions.svelte';

  interface Props {
    display: Display;
    tab: string;
    model: number;
    periods: Periods;
    /** The name of what the scenarios are compared with, unless it stands alone. */
    against?: string;
    compared: Compared;
    shown?: Shown;
    /** Those that a fan can be drawn around, where there is a choice. */
    scenarios?: { id: number; name: string }[];
  }

  let { display = $bindable(), tab, model, periods, against, compared, shown, scenarios = [] }: Props = $props();
  const multipliers = $derived(tab === 'Table' && against !== undefined ? display.table.multipliers : undefined);
  const isLaidOut = $derived(tab === 'Table' && display.table.layout !== undefined);
  const all = $derived(datatypeOptions(against, isAnnual(periods), display.datatype));
  const datatypes = $derived(
    isLaidOut
      ? all.filter(({ value }) => isNatural(value) && (value !== named.percentEffect || value === display.datatype))
      : all,
  );

  const showsVariables = $derived(['Charts', 'Table', 'Sweep'].includes(tab) && !multipliers);
  const fanChoices = $derived([...itemOptions(scenarios), { value: 'all' as const, label: 'All scenarios' }]);
  const isShare = $derived([display.datatype, ...(tab === 'Table' ? display.table.also : [])].some(isShareOfGdp));

  // Once the user has cleared the list, the pinned variables are shown, but must not come back ticked.
  let cleared = $state(false);
  function chooseVariables(pattern: string): void {
    display.variables = pattern || pinnedPattern;
    cleared = !pattern;
  }
</script>

{#if tab === 'Table'}
  <TableChoice
    bind:display
    {model}
    {compared}
    isAnnual={isAnnual(periods)}
    variables={shown?.variables.slice(0, 40) ?? []}
  />
{/if}
{#if multipliers}
  {#each [['instrument', 'Instrument', 'What the scenario moves'], ['variables', 'Effect on', 'GDP']] as const as [field, label, placeholder] (field)}
    <div class="variables">
      <VariablePicker
        {model}
        {label}
        hideLabel
        {placeholder}
        multiple={field === 'variables'}
        value={multipliers[field] ?? ''}
        onchange={(name) => (multipliers[field] = name || undefined)}
      />
    </div>
  {/each}
  <Popover label="Table options" icon={SlidersHorizontal} width={260}>
    <NumberField label="Discount, % a period" min={0} bind:value={multipliers.discount} />
  </Popover>
{/if}
{#if showsVariables}
  {#if !isLaidOut}
    <div class="variables">
      <VariablePicker
        {model}
        label="Variables shown"
        hideLabel
        multiple
        placeholder="The pinned variables"
        value={cleared ? '' : display.variables || (shown?.pattern ?? '')}
        onchange={chooseVariables}
      />
    </div>
  {/if}
  <div class="datatype">
    <SelectField label="Measure" hideLabel options={datatypes} placeholder="Level" bind:value={display.datatype} />
  </div>
  {#if isShare}
    <div class="datatype">
      <VariablePicker
        {model}
        label="GDP to divide by"
        hideLabel
        placeholder="Each one’s own GDP"
        value={display.denominator ?? ''}
        onchange={(name) => (display.denominator = name || undefined)}
      />
    </div>
  {/if}
{/if}
{#if ['Charts', 'Table', 'Assumptions'].includes(tab) && !multipliers}<SpanButton
    bind:display
    {periods}
    shown={shown?.span}
  />{/if}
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
{#if tab === 'Charts' || (tab === 'Table' && !multipliers)}
  <Popover label="{tab === 'Charts' ? 'Chart' : 'Table'} options" icon={SlidersHorizontal} width={340}>
    {#if tab === 'Charts'}<ChartOptions bind:chart={display.chart} {periods} />{:else}<TableOptions
        bind:table={display.table}
        {datatypes}
        {periods}
      />{/if}
    <TextField label="Title" bind:value={display.title} />
    <TextField label="Note at the foot" bind:value={display.foot} />
    {#if !isLaidOut}<NumberField label="Multiply the figures by" bind:value={display.multiply} />{/if}
    <Checkbox
      label="Names in place of descriptions"
      bind:checked={() => display.labels === 'names', (names) => (display.labels = names ? 'names' : 'descriptions')}
    />
  </Popover>
{/if}

<style>
  .variables {
    flex: 1 1 120px;
    min-width: 0;
    max-width: 560px;
  }

  .datatype {
    width: 190px;
  }
</style>
