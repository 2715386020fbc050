<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Code from '@lucide/svelte/icons/code';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { untrack } from 'svelte';
  import type { Refusal } from '../../../../core/common/refusal';
  import type { StepWarning } from '../../../../core/scenario/solve-scenario';
  import { withIncluded } from '../../../../core/scenario/steps/include';
  import { isBlank, kindOf, stepInWords, type Step, type WrittenStep } from '../../../../core/scenario/steps/list';
  import type { Remedy } from '../../../../core/scenario/steps/remedy';
  import Button from '../../../controls/Button.svelte';
  import type { Command } from '../../../controls/command';
  import Menu from '../../../controls/Menu.svelte';
  import { moveByKey, type Reordering } from '../../../controls/reordering.svelte';
  import { app } from '../../../engine/state.svelte';
  import { focusFirstControl } from '../../../shell/focus';
  import { describerOf } from '../../../variables/describe';
  import type { StepContext } from './context';
  import { forms } from './forms';
  import KnownField from './KnownField.svelte';
  import StepWarnings from './StepWarnings.svelte';

  interface Props {
    step: Step;
    number: number;
    startsFolded: boolean;
    context: StepContext;
    fault?: Refusal;
    warnings: StepWarning[];
    reordering: Reordering;
    /** Moves the step so many places down the list. */
    shift(by: number): void;
    commands(): Command[];
    addAfter(step: WrittenStep): void;
    mend(warning: StepWarning, remedy: Remedy): unknown;
  }

  let {
    step = $bindable(),
    number,
    startsFolded,
    context,
    fault,
    warnings,
    reordering,
    shift,
    commands,
    addAfter,
    mend,
  }: Props = $props();
  let asText = $state(false);
  let folded = $state(untrack(() => startsFolded));
  const open = $derived(!folded);
  const form = $derived(forms[kindOf(step).key]);
  const [named] = $derived(
    withIncluded([step], (id) => ({ name: app.item(Number(id))?.name ?? 'A deleted scenario', steps: [] })),
  );
  const isNew = untrack(() => isBlank(step));

  // A fault in a line of text stands in the editor, where that is in view.
  const message = $derived(fault?.message.replace(/^Scenario ".*", step \d+: /, ''));
  const hasEditor = $derived(form?.hasEditor?.(step, asText));
  const error = $derived(
    message && open && hasEditor && fault?.culprit.line ? { line: fault.culprit.line, message } : undefined,
  );

  const describe = describerOf(() => context.model);
</script>

<div
  class={['card', { fault }]}
  role="group"
  aria-label="Step {number}"
  {...reordering.target(number - 1)}
  {@attach isNew && focusFirstControl}
>
  <div class="row head">
    <button
      type="button"
      class="fold row grow plain-button"
      aria-expanded={open}
      title="Click to {open ? 'fold' : 'unfold'}, or drag to move"
      onclick={() => (folded = open)}
      onkeydown={(event) => moveByKey(event, shift)}
      {...reordering.handle(number - 1)}
    >
      <span class="number figures">{number}</span>
      <span class="kind ellipsis">{kindOf(step).label}</span>
      <span class="arrow muted">
        {#if open}<ChevronDown size={13} />{:else}<ChevronRight size={13} />{/if}
      </span>
    </button>
    {#if open && form?.asText}
      <Button
        variant="quiet"
        icon={Code}
        label={form.asText}
        aria-pressed={asText}
        onclick={() => (asText = !asText)}
      />
    {/if}
    <Menu {commands} icon={Ellipsis} label="More for step {number}" class="quiet" />
  </div>
  {#if !open || !form}
    <p class="small muted summary">{stepInWords(named, describe)}</p>
  {:else}
    <form.Form bind:step {context} {asText} {error} {addAfter} />
    {#if (context.hasLeads && !isBlank(step)) || step.known}<KnownField bind:step {context} />{/if}
  {/if}
  {#if message && !error}<p class="small message">{message}</p>{/if}
  <StepWarnings {warnings} bind:accepted={step.accepted} {mend} />
</div>

<style>
  .card {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    padding: var(--space-1) var(--space-3) var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  .fault {
    border-color: var(--bad);
  }

  .head {
    gap: 6px;
    margin: 0 -6px -4px 0;
  }

  .fold {
    gap: 6px;
    padding: 0;
  }

  .kind {
    font-weight: 600;
  }

  .arrow {
    display: flex;
  }

  .summary {
    overflow-wrap: anywhere;
  }

  .number {
    min-width: 18px;
    border-radius: 9px;
    background: var(--accent-soft);
    color: var(--accent);
    font-size: 11px;
    font-weight: 600;
    line-height: 18px;
    text-align: center;
  }

  .message {
    color: var(--bad);
    overflow-wrap: anywhere;
  }
</style>
