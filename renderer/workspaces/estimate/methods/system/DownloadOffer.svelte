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

  let { job = $bindable(), names }: { job: Job; names: string[] } = $props();

  /** The downloads become data sets of the job, so that a newer download marks the system out of date. */
  async function download(): Promise<void> {
    const dictionary = typeof job.dictionary === 'string' ? dataIdOf({ data: job.dictionary }) : undefined;
    const { data, failures } = await api.downloads.fetch({ dictionary, names });
    job.data = [...new Set([...dataSetsOf(job), ...data.map((id) => referenceTo(id))])];
    job.primarySource = 'local';
    if (failures.length > 0) throw new Refusal([...new Set(failures.map(({ reason }) => reason))].join(' '));
  }
</script>

<Empty
  icon={Download}
  title="The data lack {listInWords(names, 5)}"
  text="The dictionary says where to download {names.length > 1 ? 'them' : 'it'}. Ceteris connects only when you ask."
>
  <Button variant="primary" onclick={download}>Download</Button>
</Empty>
