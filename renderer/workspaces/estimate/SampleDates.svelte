<script lang="ts">
  import type { Refusal } from '../../../core/common/refusal';
  import TextField from '../../controls/TextField.svelte';
  import { errorAt } from './error-at';

  interface Dates {
    start?: string;
    end?: string;
  }

  interface Props {
    dates: Dates;
    /** What holds while a field is empty. */
    usual?: Dates;
    error?: Refusal;
    onchange(changes: Dates): void;
  }

  const { dates, usual = {}, error, onchange }: Props = $props();
  const fields = [
    ['start', 'Sample from', 'First'],
    ['end', 'Sample to', 'Last'],
  ] as const;
</script>

<div class="pair">
  {#each fields as [field, label, otherwise] (field)}
    <TextField
      {label}
      placeholder={usual[field] ?? otherwise}
      error={errorAt(error, field)}
      value={dates[field] ?? ''}
      onchange={(text) => onchange({ [field]: text.trim() || undefined })}
    />
  {/each}
</div>
