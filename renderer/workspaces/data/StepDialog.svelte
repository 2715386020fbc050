<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { Refusal } from '../../../core/common/refusal';
  import { counted } from '../../../core/common/words';
  import type { Step } from '../../../core/data/steps/step';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { unsent } from '../../engine/unsent.svelte';
  import type { Closable } from '../../services/dialogs.svelte';
  import { showItem } from '../../services/place.svelte';
  import type { DataItem } from './importing';
  import TableGrid from './TableGrid.svelte';
  import { sizeInWords } from './words';

  /** A step's form, over a live preview of what it would give. */
  interface Props extends Closable {
    item: DataItem;
    title: string;
    action: string;
    /** Nothing while the form is not filled in; `prompt` then says what is wanted. */
    step: Step | undefined;
    prompt: string;
    /** With one, the result may go to a new data set, whose name ends so. */
    suffix?: string;
    startsAsNew?: boolean;
    /** The form shows refusals itself. */
    showsErrors?: boolean;
    children: Snippet<[Refusal | undefined]>;
  }

  const { item, title, action, step, prompt, suffix, startsAsNew, showsErrors, children, close }: Props = $props();
  let asNew = $state(untrack(() => startsAsNew ?? false));
  const trial = live(() => step && { id: item.id, step }, api.data.tryStep);
  // A click does not wait for the preview, nor for a formula that is still being typed.
  const ready = $derived(unsent.size > 0 || (step && (trial.pending || !trial.error)));

  async function finish(): Promise<void> {
    if (!step) return;
    const newName = asNew ? `${item.name}, ${suffix}` : undefined;
    const id = await api.data.addStep({ id: item.id, step: $state.snapshot(step), newName });
    close();
    showItem(id);
  }
</script>

<Dialog {title} size="large" {close} onsubmit={finish} {action} disabled={!ready}>
  <div class="sides">
    <div class="form stack">{@render children(trial.error)}</div>
    <div class="stack grow" aria-busy={trial.pending}>
      {#if trial.error && !showsErrors}
        <Notice tone="bad">{trial.error.message}</Notice>
      {:else if trial.value && !trial.error}
        {@const { outline, cells, rowsBefore, addsColumns } = trial.value}
        <Warnings warnings={outline.warnings} />
        <TableGrid
          label="Preview"
          {outline}
          rows={cells.length}
          selection={{ row: 0, column: addsColumns ? outline.columns.length - 1 : 0 }}
          load={({ rows, columns }) => cells.slice(...rows).map((row) => row.slice(...columns))}
        />
        <p class="muted small">
          {sizeInWords(outline)}{outline.rows === rowsBefore ? '' : `, from ${counted(rowsBefore, 'row')}`}.
          {cells.length < outline.rows ? `The first ${cells.length} are shown.` : ''}
        </p>
      {:else}
        <p class="prompt muted">{trial.pending ? 'Working…' : prompt}</p>
      {/if}
    </div>
  </div>
  {#snippet footer()}
    {#if suffix}<Checkbox label="Make a new data set that follows this one" bind:checked={asNew} />{/if}
    <span class="grow"></span>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: flex;
    gap: var(--space-4);
    height: min(440px, 60vh);
  }

  .form {
    width: 310px;
    padding: 0 2px 2px;
    overflow-y: auto;
  }

  .prompt {
    display: grid;
    flex: 1;
    place-items: center;
    padding: var(--space-5);
    border-radius: var(--radius);
    background: var(--surface-side);
    text-align: center;
  }
</style>
