<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Refusal } from '../../../../core/common/refusal';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Warnings from '../../../controls/Warnings.svelte';
  import { attempt } from '../../../services/messages.svelte';
  import type { PlacedError } from '../../../variables/editor/check';
  import CodeEditor from '../../../variables/editor/CodeEditor.svelte';
  import { draftKey, unapplied } from '../../../variables/selection.svelte';

  /** An editor whose text is applied to the model when the user says so, since half an equation is no model. */
  interface Props {
    model: number;
    /** Which text of the model this is. */
    part: string;
    stored: string;
    label: string;
    placeholder?: string;
    fill?: boolean;
    autofocus?: boolean;
    /** Whether to keep the baseline unless the user says otherwise. Left out, it is not offered. */
    keepsBaseline?: boolean;
    save(text: string, keepBaseline: boolean): Promise<{ warnings: string[] }>;
    /** Further buttons, while nothing is changed. */
    children?: Snippet;
  }

  const { model, part, stored, label, placeholder, fill, autofocus, keepsBaseline, save, children }: Props = $props();
  const key = $derived(draftKey(model, part));
  /** What was last applied stands in until the model's new text arrives. */
  let base = $derived(stored);
  const text = $derived(unapplied.get(key) ?? base);
  const changed = $derived(text !== base);
  let keepBaseline = $derived(keepsBaseline);
  let error = $state.raw<PlacedError>();
  let warnings = $state.raw<string[]>([]);

  function type(typed: string): void {
    error = undefined;
    if (typed === base) unapplied.delete(key);
    else unapplied.set(key, typed);
  }

  async function apply(): Promise<void> {
    if (!changed) return;
    const [sent, sentKey] = [text, key];
    try {
      ({ warnings } = await save(sent, keepBaseline ?? false));
      base = sent;
      if (unapplied.get(sentKey) === sent) unapplied.delete(sentKey);
    } catch (failure) {
      if (!(failure instanceof Refusal)) throw failure;
      error = { message: failure.message, ...failure.culprit };
    }
  }
</script>

<CodeEditor
  {model}
  {label}
  {placeholder}
  {fill}
  {error}
  value={text}
  {autofocus}
  onchange={type}
  onsubmit={() => attempt(apply)}
/>
<div class="row wrap">
  <Button variant="primary" disabled={!changed} onclick={apply}>Apply</Button>
  {#if changed}
    <Button onclick={() => type(base)}>Discard</Button>
    {#if keepsBaseline !== undefined}<Checkbox
        label="Set add factors so that the baseline still holds"
        bind:checked={keepBaseline}
      />{/if}
  {:else}
    {@render children?.()}
  {/if}
</div>
<Warnings {warnings} />
