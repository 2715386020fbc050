<script lang="ts">
  import ManyPicker from '../../../controls/ManyPicker.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import { optionsOf } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { poolsUnits, viewOptions, type ExploreProps } from './choices';

  let { exploration, chosen = $bindable(), listed }: Required<ExploreProps> = $props();
  const { view, scale, measure, deterministic, variables } = $derived(exploration);
  const isTest = $derived(view === 'unitRoots' || view === 'cointegration');
</script>

{#snippet period(field: 'start' | 'end' | 'base', label: string, placeholder?: string, hint?: string)}
  <TextField
    {label}
    {placeholder}
    {hint}
    value={chosen[field] ?? ''}
    onchange={(text) => (chosen[field] = text.trim() || undefined)}
  />
{/snippet}

<h2>{viewOptions.find(({ value }) => value === view)?.label}</h2>
{#if (view === 'scatter' || view === 'cointegration') && variables.length > 1}
  <SelectField
    label={view === 'scatter' ? 'On the vertical axis' : 'Explained by the others'}
    options={optionsOf(variables)}
    bind:value={() => variables[0], (first) => (chosen.variables = [...new Set([first, ...variables])])}
  />
{/if}
{#if listed.units.length > 1}
  <ManyPicker
    label="Units"
    placeholder={poolsUnits(exploration) ? 'All units' : listed.units[0]}
    options={listed.units}
    bind:value={chosen.units}
  />
{/if}
{#if listed.layout.time}
  <div class="pair">
    {@render period('start', 'From', listed.span[0])}
    {@render period('end', 'To', listed.span[1])}
  </div>
{/if}
{#if view === 'chart'}
  <SelectField
    label="Scale"
    options={[
      { value: 'one', label: 'One axis' },
      {
        value: 'rebased',
        label: 'Rebased to 100',
        disabled: measure !== 'level',
        hint: 'Compares how series of different sizes have grown.',
      },
      { value: 'two', label: 'Two axes', hint: 'Series of another unit or size go to the right.' },
    ]}
    bind:value={() => (scale === 'rebased' && measure !== 'level' ? 'one' : scale), (next) => (chosen.scale = next)}
  />
  {#if scale === 'rebased' && measure === 'level'}{@render period(
      'base',
      'Base',
      'The first period',
      'A period, or a year for its mean.',
    )}{/if}
{/if}
{#if isTest}
  <SelectField
    label="Allow for"
    options={[
      { value: 'constant', label: 'A constant', hint: 'For rates, ratios and growth.' },
      { value: 'trend', label: 'A constant and a trend', hint: 'For series that grow, such as the logarithm of GDP.' },
    ]}
    bind:value={() => deterministic, (next) => (chosen.deterministic = next)}
  />
{/if}
{#if isTest || view === 'correlogram'}
  <NumberField
    label="Lags"
    whole
    min={0}
    max={400}
    placeholder={isTest ? 'Chosen by Akaike’s criterion' : 'By the frequency'}
    bind:value={chosen.lags}
  />
{/if}
{#if view === 'trend' || view === 'seasons'}
  <SelectField
    label={view === 'trend' ? 'The cycle is' : 'A season adds'}
    options={[
      {
        value: undefined,
        label: 'As suits the variable',
        hint: 'Per cent for amounts and prices, and otherwise its own units.',
      },
      { value: true, label: view === 'trend' ? 'In per cent of the trend' : 'A percentage' },
      { value: false, label: view === 'trend' ? 'In its own units' : 'An amount' },
    ]}
    bind:value={chosen.inPercent}
  />
{/if}
{#if view === 'trend'}
  <NumberField
    label="Smoothing"
    min={0}
    placeholder="By the frequency"
    hint="Usually 100 for years, 1,600 for quarters and 14,400 for months."
    bind:value={chosen.lambda}
  />
{/if}
