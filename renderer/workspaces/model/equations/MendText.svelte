<script lang="ts">
  import { counted, listInWords } from '../../../../core/common/words';
  import type { ImportedText, UnreadLine } from '../../../../core/model/document';
  import Button from '../../../controls/Button.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { showItem } from '../../../services/place.svelte';
  import CodeEditor from '../../../variables/editor/CodeEditor.svelte';
  import { draftKey, unapplied } from '../../../variables/selection.svelte';

  /** An imported text in its own language, with every statement marked that cannot be read. */
  type Imported = Pick<ImportedText, 'remark' | 'text'>;
  const { model, imported }: { model: number; imported: Imported } = $props();
  const mostListed = 100;
  const key = $derived(draftKey(model, 'imported'));
  const text = $derived(unapplied.get(key) ?? imported.text.replace(/\r\n?/g, '\n'));
  const check = live(() => ({ id: model, text }), api.models.unreadLines);
  const unread = $derived(check.value ?? []);
  const errors = $derived(
    check.error
      ? [{ message: check.error.message, ...check.error.culprit }]
      : unread.map(({ message, at }) => ({ message, ...at })),
  );
  let editor = $state<CodeEditor>();

  async function apply(mended: string, isDone: boolean): Promise<void> {
    await api.models.mend({ id: model, text: mended });
    unapplied.delete(key);
    if (isDone) showItem(model, 'Overview');
  }

  /** The lines stay in the text, as remarks. */
  function leaveOut(statements: UnreadLine[]): Promise<void> {
    const isLeftOut = (n: number): boolean => statements.some(({ line, lastLine }) => n >= line && n <= lastLine);
    const lines = text.split('\n').map((line, i) => (isLeftOut(i + 1) ? `${imported.remark} ${line}` : line));
    return apply(lines.join('\n'), statements.length === unread.length);
  }
</script>

<div class="row wrap">
  <p class="grow" role="status">
    {#if unread.length > 0}
      <strong>{counted(unread.length, 'statement')} cannot be read.</strong>
      Correct the text below, or make a variable exogenous so that it follows its data.
    {:else if check.value && !check.error}Every statement can be read now.{/if}
  </p>
  {#if unread.length > 1}
    <Button
      disabled={check.pending}
      title={listInWords(
        unread.flatMap(({ variable }) => variable ?? []),
        12,
      )}
      onclick={() => leaveOut(unread)}
    >
      Make all exogenous
    </Button>
  {/if}
  <Button
    variant="primary"
    disabled={!unapplied.has(key)}
    onclick={() => apply(text, !check.pending && unread.length === 0)}
  >
    Apply
  </Button>
</div>
{#if unread.length > 0}
  <ul aria-label="Statements that cannot be read">
    {#each unread.slice(0, mostListed) as statement, i (i)}
      {@const { at, message, variable } = statement}
      <li class="row">
        <button type="button" class="link" onclick={() => editor?.showLine(at.line)}>Line {at.line}</button>
        <span class="grow">{message}</span>
        <Button disabled={check.pending} onclick={() => leaveOut([statement])}>
          {variable ? `Make ${variable} exogenous` : 'Leave it out'}
        </Button>
      </li>
    {/each}
    {#if unread.length > mostListed}<li class="muted">and {unread.length - mostListed} more</li>{/if}
  </ul>
{/if}
<CodeEditor
  bind:this={editor}
  {model}
  label="The text as it was imported"
  language="imported"
  fill
  {errors}
  value={text}
  onchange={(typed) => unapplied.set(key, typed)}
/>

<style>
  ul {
    --control-height: 24px;
    display: grid;
    flex: none;
    gap: var(--space-1);
    max-height: 30%;
    margin: 0;
    padding: var(--space-2);
    overflow-y: auto;
    border-radius: var(--radius);
    background: var(--warning-soft);
  }
  .link {
    flex: none;
    min-width: 64px;
  }
</style>
