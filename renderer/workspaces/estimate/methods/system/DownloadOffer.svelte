<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { Refusal } from '../../../../../core/common/refusal';
  import { listInWords } from '../../../../../core/common/words';
  import { referenceTo } from '../../../../../core/data/reference';
  import Button from '../../../../controls/Button.svelte';
  import Empty from '../../../../controls/Empty.svelte';
  import { api } from '../../../../engine/api';
  import { dataIdOf } from '../../shared-job';
  import { dataSetsOf, type Job } from './parts';

  let { job = $bindable(), wanted }: { job: Job; wanted: { name: string; geo?: string }[] } = $props();
  const names = $derived(wanted.map(({ name }) => name));
  // The built-in dictionary is for one country, which need not be that of the user's own data.
  const text = $derived.by(() => {
    const countries = listInWords([...new Set(wanted.flatMap(({ geo }) => geo ?? []))], 3);
    const offer = `The ${job.dictionary ? '' : 'built-in '}dictionary can download ${names.length > 1 ? 'them' : 'it'}`;
    const country =
      countries &&
      ` for the country ${countries}. For another, add a dictionary under Data and choose it under “Sample and dictionary”`;
    return `${offer}${country}. Ceteris connects only when you ask.`;
  });

  /** The downloads become data sets of the job, so that a newer download marks the system out of date. */
  async function download(): Promise<void> {
    const dictionary = typeof job.dictionary === 'string' ? dataIdOf({ data: job.dictionary }) : undefined;
    const { data, failures } = await api.downloads.fetch({ dictionary, names });
    job.data = [...new Set([...dataSetsOf(job), ...data.map((id) => referenceTo(id))])];
    job.primarySource = 'local';
    if (failures.length > 0) throw new Refusal([...new Set(failures.map(({ reason }) => reason))].join(' '));
  }
</script>

<Empty icon={Download} title="The data lack {listInWords(names, 5)}" {text}>
  <Button variant="primary" onclick={download}>Download</Button>
</Empty>
