<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { stepInWords, type StepOf } from '../../../core/data/steps/step';
  import Button from '../../controls/Button.svelte';
  import Disclosure from '../../controls/Disclosure.svelte';
  import { askText } from '../../controls/prompts';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import { api } from '../../engine/api';
  import { app } from '../../engine/state.svelte';
  import { showItem } from '../../services/place.svelte';
  import { timeInWords } from '../../shell/dates';
  import type { DataItem } from './importing';
  import { withControlNames } from './words';

  const { item, warnings }: { item: DataItem; warnings: string[] } = $props();
  const { origin, steps = [] } = $derived(item.spec);
  const base = $derived(item.spec.base ?? item.spec.fitOf);
  const nameOf = (id: number): string => app.item(id)?.name ?? 'a deleted item';

  function bytesInWords(bytes: number): string {
    return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  }
  const facts = $derived([
    timeInWords(origin?.importedAt ?? item.createdAt),
    origin?.options?.sheet,
    origin?.size && bytesInWords(origin.size),
  ]);

  async function changeFormula(step: StepOf<'derive'>, index: number): Promise<void> {
    await askText(`Change ${step.name}`, 'Formula', step.formula, 'Change', (formula) =>
      api.data.replaceStep({ id: item.id, index, step: { ...step, formula } }),
    );
  }
</script>

<h2>Origin and steps</h2>
<div>
  {#if base !== undefined}
    <p>Follows <button class="link" onclick={() => showItem(base)}>{nameOf(base)}</button></p>
  {:else}
    <p class="file" title={origin?.sha256 && `SHA-256 ${origin.sha256}`}>{origin?.file ?? 'Made in this project'}</p>
    <p class="muted small">{facts.filter(Boolean).join(' · ')}</p>
  {/if}
</div>
{#if steps.length > 0}
  <ol class="plain-list" aria-label="Steps">
    {#each steps as step, index (index)}
      {@const words = stepInWords(step, nameOf)}
      <li class="row">
        <span class="badge">{index + 1}</span>
        <span class="grow words">{words}</span>
        {#if step.type === 'derive'}<Button
            variant="quiet"
            icon={Pencil}
            label="Change the formula of {step.name}"
            onclick={() => changeFormula(step, index)}
          />{/if}
        <RemoveButton label="Remove the step: {words}" onclick={() => api.data.replaceStep({ id: item.id, index })} />
      </li>
    {/each}
  </ol>
{:else}
  <p class="muted small">What you derive, filter or edit is listed here, and done again on a newer file.</p>
{/if}
{#if warnings.length > 0}
  <Disclosure title="Remarks ({warnings.length})">
    {#each warnings as warning, index (index)}<p class="muted small words">{withControlNames(warning)}</p>{/each}
  </Disclosure>
{/if}

<style>
  .file {
    font-weight: 500;
  }

  .file,
  .words {
    overflow-wrap: anywhere;
  }
</style>
