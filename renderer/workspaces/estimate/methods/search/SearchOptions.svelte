<script lang="ts">
  import type { Criterion, SearchSettings } from '../../../../../core/estimation/search/settings';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import type { Option } from '../../../../controls/options';
  import SelectField from '../../../../controls/SelectField.svelte';

  let { settings = $bindable(), reduction = false }: { settings: SearchSettings; reduction?: boolean } = $props();

  const criteria: Option<Criterion>[] = [
    { value: 'sc', label: 'Schwarz' },
    { value: 'hq', label: 'Hannan-Quinn' },
    { value: 'aic', label: 'Akaike' },
    { value: 'aicc', label: 'Corrected Akaike' },
  ];
  const tests = [
    ['autocorrelation', 'autocorrelation'],
    ['arch', 'clustered volatility'],
    ['normality', 'non-normal residuals'],
  ] as const;
  const probability = { min: 1e-12, max: 0.999, step: 0.005 };
</script>

{#each tests as [key, words] (key)}
  {@const test = settings[key]}
  <Checkbox
    label="Reject models with {words}"
    bind:checked={() => test !== null, (on) => (settings[key] = on ? { significance: 0.025 } : null)}
  />
  {#if test}
    {@const lagged = key === 'normality' ? null : settings[key]}
    <div class="pair">
      <NumberField label="At significance" bind:value={test.significance} {...probability} />
      {#if lagged}<NumberField label="Up to lag" placeholder="Automatic" whole min={1} bind:value={lagged.lag} />{/if}
    </div>
  {/if}
{/each}

<Checkbox
  label="Test the deletions together"
  hint="The encompassing test: a term stays if it matters jointly with those already deleted."
  bind:checked={settings.encompassing}
/>
{#if settings.encompassing}
  <NumberField
    label="Significance of that test"
    placeholder={String(settings.significance)}
    bind:value={settings.encompassingSignificance}
    {...probability}
  />
{/if}

<SelectField
  label="Choose among final models by"
  hint="Schwarz favours the smallest models, Akaike the largest."
  options={reduction ? criteria : criteria.slice(0, -1)}
  bind:value={settings.criterion}
/>
<Checkbox label="Also consider the general model" bind:checked={settings.includeGeneral} />
<Checkbox label="Also try dropping all insignificant terms at once" bind:checked={settings.includeOneCut} />
<Checkbox label="Also consider the empty model" bind:checked={settings.includeEmpty} />
<NumberField
  label="Most paths"
  hint="Fewer paths are quicker, and may miss the best model."
  placeholder="All"
  whole
  min={1}
  bind:value={() => settings.maxPaths ?? undefined, (next) => (settings.maxPaths = next)}
/>
