<script lang="ts">
  import type { Findings } from '../../../core/data/preview';
  import type { Step } from '../../../core/data/steps/step';
  import SelectField from '../../controls/SelectField.svelte';
  import { spreadStep } from './steps';
  import { columnOptions } from './words';

  const { findings, onchange }: { findings: Findings; onchange(step: Step | null): void } = $props();
  const { structure, keys, arrangement } = $derived(findings);
  const turn = $derived(arrangement?.type === 'turn' ? arrangement : undefined);
  const asItStands = { value: 'none', label: 'Leave it as it stands' };

  function turnInto(form: string): void {
    onchange(form === 'none' ? null : { type: 'turn', unit: form === 'panel' ? keys[0] : undefined });
  }
</script>

{#if structure?.shape === 'across'}
  <SelectField
    label="The file has periods across its columns"
    options={[
      { value: 'series', label: 'Turn each row into a series' },
      { value: 'panel', label: 'Turn it into a panel', disabled: keys.length === 0 },
      asItStands,
    ]}
    bind:value={() => (turn ? (turn.unit ? 'panel' : 'series') : 'none'), turnInto}
  />
  {#if turn && keys.length > 1}
    <div class="pair">
      {#if turn.unit}
        <SelectField
          label="Units from"
          options={columnOptions(keys)}
          bind:value={() => turn.unit, (unit) => onchange({ ...turn, unit, series: undefined })}
        />
      {/if}
      <SelectField
        label="Names from"
        options={[{ value: undefined, label: 'Detect' }, ...columnOptions(keys.filter((key) => key !== turn.unit))]}
        bind:value={() => turn.series, (series) => onchange({ ...turn, series })}
      />
    </div>
  {/if}
{:else if structure?.shape === 'long'}
  <SelectField
    label="The file is long, with a row for each value"
    options={[asItStands, { value: 'spread', label: `Give each ${structure.series} a column` }]}
    bind:value={() => arrangement?.type ?? 'none', (form) => onchange(form === 'none' ? null : spreadStep(structure))}
  />
{/if}
