<script lang="ts">
  import type { Clustering, PanelBreaksJob } from '../../../../../core/estimation/panel-breaks/job';
  import { candidateCount, type PanelBreaksResult } from '../../../../../core/estimation/panel-breaks/result';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import type { Option } from '../../../../controls/options';
  import SelectField from '../../../../controls/SelectField.svelte';
  import { errorAt } from '../../error-at';
  import type { MethodProps } from '../../method';
  import BlockOptions from '../search/BlockOptions.svelte';
  import OutcomeLags from '../search/OutcomeLags.svelte';
  import SearchOptions from '../search/SearchOptions.svelte';
  import SizesInPerCent from '../search/SizesInPerCent.svelte';
  import Significance from '../../Significance.svelte';
  import AfterSearch from './AfterSearch.svelte';
  import Display from './Display.svelte';
  import Families from './Families.svelte';

  let { job = $bindable(), outline, terms, result, error }: MethodProps<PanelBreaksJob, PanelBreaksResult> = $props();

  const effects: Option<PanelBreaksJob['effects']>[] = [
    { value: 'twoways', label: 'Units and periods', hint: 'A break is then a change relative to the other units.' },
    {
      value: 'individual',
      label: 'Units only',
      hint: 'Each unit has its own level. Common shocks can show as breaks.',
    },
    { value: 'time', label: 'Periods only', hint: 'Shocks common to all units are taken out.' },
    { value: 'none', label: 'None', hint: 'One intercept for all units and periods.' },
  ];
  const caution = 'This keeps far too many breaks, and is slow with many units. Cluster the robust errors instead.';
  const clusters: Option<Clustering>[] = [
    { value: 'none', label: 'Ordinary' },
    { value: 'unit', label: 'Clustered by unit', hint: caution },
    { value: 'time', label: 'Clustered by period', hint: caution },
    { value: 'twoways', label: 'Clustered by both', hint: caution },
  ];
</script>

<Families bind:job {outline} {terms}>
  <Significance
    label="Significance for breaks"
    bind:value={job.saturation.significance}
    candidates={result?.candidates && candidateCount(result.candidates)}
    hint="A candidate that marks no break is kept with about this chance."
    error={errorAt(error, 'saturation.significance')}
  />
</Families>
<SelectField label="Fixed effects" options={effects} bind:value={job.effects} />
<OutcomeLags bind:ar={job.ar} />
<SizesInPerCent bind:logged={job.logged} seen={result?.logged} />

<AfterSearch bind:job />
<Disclosure title="Charts"><Display bind:display={job.display} logged={result?.logged} /></Disclosure>
<Disclosure title="Details of the search">
  <SelectField label="Errors during the search" options={clusters} bind:value={job.cluster} />
  <SelectField
    label="Rows with a missing value"
    options={[
      { value: true, label: 'Leave them out' },
      { value: false, label: 'Stop, and say where' },
    ]}
    bind:value={job.dropMissing}
  />
  <BlockOptions bind:settings={job.saturation} />
  <SearchOptions bind:settings={job.saturation} />
</Disclosure>
