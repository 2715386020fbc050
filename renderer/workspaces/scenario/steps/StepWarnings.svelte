<script lang="ts">
  import { counted } from '../../../../core/common/words';
  import type { StepWarning } from '../../../../core/scenario/solve-scenario';
  import type { Remedy } from '../../../../core/scenario/steps/remedy';
  import Button from '../../../controls/Button.svelte';
  import Notice from '../../../controls/Notice.svelte';

  interface Props {
    warnings: StepWarning[];
    /** Those that the user has chosen to live with. */
    accepted?: string[];
    mend(warning: StepWarning, remedy: Remedy): unknown;
  }

  let { warnings, accepted = $bindable(), mend }: Props = $props();
  let all = $state(false);
  const shown = $derived(all ? warnings : warnings.slice(0, 2));
</script>

{#each shown as warning (warning.message)}
  <Notice tone="warning">
    {warning.message}
    {#snippet remedies()}
      {#each warning.remedies ?? [] as remedy, place (place)}
        <Button variant={remedy.accepts ? 'quiet' : undefined} onclick={() => mend(warning, remedy)}>
          {remedy.label}
        </Button>
      {/each}
    {/snippet}
  </Notice>
{/each}
{#if shown.length < warnings.length}
  <button type="button" class="link small" onclick={() => (all = true)}>
    Show {counted(warnings.length - shown.length, 'more warning')}
  </button>
{:else if accepted?.length}
  <button type="button" class="link small" onclick={() => (accepted = undefined)}>Show accepted warnings again</button>
{/if}

<style>
  .link {
    justify-self: start;
  }
</style>
