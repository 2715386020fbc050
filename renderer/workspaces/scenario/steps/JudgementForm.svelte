<script lang="ts">
  import { capitalised } from '../../../../core/common/words';
  import type { JudgementStep } from '../../../../core/scenario/steps/judgement';
  import { figureInWords } from '../../../../core/scenario/steps/judgement/entry';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import RemoveButton from '../../../controls/RemoveButton.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { catalogueOf } from '../../../variables/catalogue.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { namesIn, type FormProps } from './context';

  let { step = $bindable(), context }: FormProps<JudgementStep> = $props();
  const catalogue = catalogueOf(() => context.model);
  const entryOf = (name: string) => catalogue.value?.variables.find((entry) => entry.name === name);
</script>

{#each step.judgement as entry, place (`${entry.variable} ${entry.period}`)}
  {@const what = `${entryOf(entry.variable)?.label ?? entry.variable} in ${entry.period}`}
  <div class="tight-stack divided" role="group" aria-label={what}>
    <div class="row">
      <div class="grow">
        <Checkbox
          label={what}
          hint={capitalised(figureInWords(entry))}
          bind:checked={() => !entry.off, (on) => (entry.off = !on || undefined)}
        />
      </div>
      <RemoveButton label="Take back the judgement on {what}" onclick={() => step.judgement.splice(place, 1)} />
    </div>
    <TextField label="Note on {what}" hideLabel placeholder="Why? Add a note…" bind:value={entry.note} />
    {#if entryOf(entry.variable)?.traits.includes('endogenous')}
      <VariablePicker
        model={context.model}
        label="What may move for {what}"
        hideLabel
        placeholder="All add factors may move"
        multiple
        value={entry.instruments?.join(' ') ?? ''}
        onchange={async (pattern) => (entry.instruments = await namesIn(context, pattern))}
      />
    {/if}
  </div>
{:else}
  <p class="small muted">Type over a figure in the forecast’s sheet.</p>
{/each}
