<script lang="ts">
  import { interceptTerm, lagTerm } from '../../../../../core/estimation/formula/term-names';
  import { termLabels } from '../../../../../core/estimation/search/present-breaks';
  import { selectionSchema, type SelectionJob } from '../../../../../core/estimation/selection/job';
  import type { SelectionResult } from '../../../../../core/estimation/selection/result';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import { errorAt } from '../../error-at';
  import type { MethodProps } from '../../method';
  import SampleDates from '../../SampleDates.svelte';
  import { seriesCovariances } from '../covariances';
  import BlockOptions from '../search/BlockOptions.svelte';
  import OutcomeLags from '../search/OutcomeLags.svelte';
  import SearchOptions from '../search/SearchOptions.svelte';
  import SeriesFamilies from '../search/SeriesFamilies.svelte';
  import SizesInPerCent from '../search/SizesInPerCent.svelte';
  import Significance from '../../Significance.svelte';

  let { job = $bindable(), outline, terms, result, error }: MethodProps<SelectionJob, SelectionResult> = $props();

  const numberColumns = $derived(outline.columns.filter(({ type }) => type === 'number').map(({ name }) => name));
  const keepable = $derived.by(() => {
    const general = result?.general;
    const labelOf = termLabels('Outcome', general?.retained ?? [], job.ar);
    const names = general ? Object.keys(general.coefficients) : [interceptTerm, ...job.ar.map(lagTerm), ...terms];
    return names.map((value) => ({ value, label: labelOf(value) }));
  });

  function setFamily(place: number, columns: string[] = []): void {
    const { saturation } = job;
    if (!saturation) return;
    saturation.userIndicators = saturation.userIndicators
      .toSpliced(place, 1, columns)
      .filter((list) => list.length > 0);
  }
</script>

<SampleDates dates={job} usual={result?.sample} {error} onchange={(dates) => Object.assign(job, dates)} />
<OutcomeLags bind:ar={job.ar} />

<Checkbox
  label="Look for breaks"
  hint="Tries an indicator at every date, and keeps those that matter."
  bind:checked={
    () => !!job.saturation, (on) => (job.saturation = on ? selectionSchema.shape.saturation.parse({}) : undefined)
  }
/>
{#if job.saturation}
  {@const { userIndicators } = job.saturation}
  <div class="stack part" role="group" aria-label="The search for breaks">
    <SeriesFamilies bind:indicators={job.saturation.indicators} />
    <Significance
      label="Significance for breaks"
      bind:value={job.saturation.significance}
      candidates={result?.candidates}
      error={errorAt(error, 'saturation.significance')}
    />
    <SizesInPerCent bind:logged={job.logged} seen={result?.logged} />
    <Disclosure title="Your own indicators">
      {#each [...userIndicators, undefined] as columns, place (place)}
        <ManyPicker
          label={place === 0 ? 'Columns to try' : `Further set ${place}`}
          placeholder="None"
          hint={columns
            ? undefined
            : 'Columns of the data, such as policy dummies. Each set is searched by itself first.'}
          options={numberColumns}
          bind:value={() => columns, (next) => setFamily(place, next)}
        />
      {/each}
    </Disclosure>
    <Disclosure title="Details of the search">
      <BlockOptions bind:settings={job.saturation} />
      <SearchOptions bind:settings={job.saturation} />
    </Disclosure>
  </div>
{/if}

<Checkbox
  label="Drop terms that do not matter"
  hint="General-to-specific selection along many paths."
  bind:checked={
    () => !!job.reduction, (on) => (job.reduction = on ? selectionSchema.shape.reduction.parse({}) : undefined)
  }
/>
{#if job.reduction}
  {@const { reduction } = job}
  <div class="stack part" role="group" aria-label="The reduction">
    <Significance
      label="Significance for terms"
      hint="A term that has no effect stays with about this chance."
      bind:value={job.reduction.significance}
    />
    <ManyPicker
      label="Always keep"
      placeholder="Nothing"
      options={keepable}
      bind:value={
        () => (reduction.keep.length > 0 ? reduction.keep : undefined), (next) => (reduction.keep = next ?? [])
      }
    />
    <Disclosure title="Details of the reduction">
      <SearchOptions bind:settings={job.reduction} reduction />
    </Disclosure>
  </div>
{/if}

<Disclosure title="Standard errors and collinearity">
  <SelectField label="Standard errors" options={seriesCovariances} bind:value={job.covariance} />
  <p class="small muted">The searches use these errors too.</p>
  <NumberField
    label="Tolerance for collinear terms"
    hint="A term is dropped if less than this share of it is new."
    min={1e-15}
    max={0.1}
    step={1e-7}
    bind:value={job.collinearityTolerance}
  />
</Disclosure>

<style>
  .part {
    padding-left: var(--space-3);
    border-left: 2px solid var(--border);
  }
</style>
