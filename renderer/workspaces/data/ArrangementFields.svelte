<script lang="ts">
  import type { Offer } from '../../../core/data/steps/offer';
  import { stepInWords, type Step } from '../../../core/data/steps/step';
  import SelectField from '../../controls/SelectField.svelte';
  import { firstColumns, frequencyNames } from './words';

  const { offer, step, onchange }: { offer: Offer; step: Step | undefined; onchange(step: Step | null): void } =
    $props();
  const { keys = [], frequencies = [], step: offered } = $derived(offer);
  const transpose = $derived(step?.type === 'turn' ? step : undefined);

  const forms = $derived(
    offered.type === 'turn'
      ? [
          { value: 'offered', label: 'Turn each row into a series' },
          {
            value: 'panel',
            label: 'Turn it into a panel',
            hint: 'For several countries, regions or firms.',
            disabled: keys.length === 0,
          },
        ]
      : [{ value: 'offered', label: stepInWords(offered, String) }],
  );

  function arrange(form: string): void {
    if (form === 'none') onchange(null);
    else if (offered.type !== 'turn') onchange(offered);
    else
      onchange({
        type: 'turn',
        unit: form === 'panel' ? (offered.unit ?? keys[0]) : undefined,
        frequency: transpose?.frequency,
      });
  }
</script>

<SelectField
  label={offer.layout}
  options={[...forms, { value: 'none', label: 'Leave it as it is' }]}
  bind:value={() => (!step ? 'none' : transpose?.unit ? 'panel' : 'offered'), arrange}
/>
{#if transpose && keys.length > 1}
  <div class="pair">
    {#if transpose.unit}
      <SelectField
        label="Units from"
        options={firstColumns(keys)}
        bind:value={() => transpose.unit, (unit) => onchange({ ...transpose, unit, series: undefined })}
      />
    {/if}
    <SelectField
      label="Variables’ names from"
      options={[{ value: undefined, label: 'Detect' }, ...firstColumns(keys.filter((key) => key !== transpose.unit))]}
      bind:value={() => transpose.series, (series) => onchange({ ...transpose, series })}
    />
  </div>
{/if}
{#if (step?.type === 'turn' || step?.type === 'periods') && frequencies.length > 1}
  <SelectField
    label="Keep"
    hint="A data set has one frequency."
    options={frequencies.map((value) => ({ value, label: frequencyNames[value] }))}
    bind:value={() => step.frequency ?? frequencies[0], (frequency) => onchange({ ...step, frequency })}
  />
{/if}
