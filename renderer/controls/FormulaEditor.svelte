<script lang="ts">
  import { currentCompletions } from '@codemirror/autocomplete';
  import { EditorView, repositionTooltips } from '@codemirror/view';
  import { untrack } from 'svelte';
  import type { Refusal } from '../../core/common/refusal';
  import { literalPattern } from '../../core/common/search-text';
  import { sendEdits, unsent } from '../engine/unsent.svelte';
  import { afterClick } from './after-click';
  import Field, { type ControlAttributes } from './Field.svelte';
  import { formulaExtensions, markFault, type NamedColumn } from './formula-editor';

  interface Props {
    label: string;
    value: string;
    columns: readonly NamedColumn[];
    /** Those that are completed: R's by default. */
    functions?: readonly string[];
    /** Once the user pauses, presses Enter or leaves. */
    onchange(text: string): void;
    /** A refusal's `column` or `variable` is underlined. */
    error?: Refusal | string;
    hint?: string;
    placeholder?: string;
  }

  const { label, value, columns, functions, onchange, error, hint, placeholder = '' }: Props = $props();
  const pauseMs = 450;
  let view = $state.raw<EditorView>();
  let waiting: { text: string; timer: ReturnType<typeof setTimeout> } | undefined;

  function finish(): void {
    const last = waiting;
    waiting = undefined;
    clearTimeout(last?.timer);
    unsent.delete(send);
    if (last) onchange(last.text);
  }

  /** Any button acts on what was typed. */
  const send = (): Promise<void> => (finish(), sendEdits());

  /** Completions are on offer, and what stands before the cursor is not yet a column's whole name. */
  function isChoosing(): boolean {
    if (!view || currentCompletions(view.state).length === 0) return false;
    const word = /[\p{L}\p{N}._]*$/u.exec(view.state.sliceDoc(0, view.state.selection.main.head))?.[0];
    return !columns.some(({ name }) => name === word);
  }

  function typed(text: string): void {
    clearTimeout(waiting?.timer);
    waiting = { text, timer: setTimeout(() => (isChoosing() ? typed(text) : afterClick(finish)), pauseMs) };
    unsent.add(send);
  }

  function editor(parent: HTMLElement) {
    const extensions = untrack(() =>
      formulaExtensions({
        label,
        example: placeholder,
        columns: () => columns,
        functions,
        typed,
        finish: () => afterClick(finish),
      }),
    );
    const made = new EditorView({ parent, extensions });
    view = made;
    return () => {
      clearTimeout(waiting?.timer);
      unsent.delete(send);
      made.destroy();
    };
  }

  /** Screen readers read the hint or the error with the formula. */
  function describeBy(control: ControlAttributes): void {
    view?.contentDOM.setAttribute('aria-describedby', control['aria-describedby'] ?? '');
  }

  function faultRange(text: string): { from: number; to: number } | undefined {
    const { column, variable } = typeof error === 'object' ? error.culprit : {};
    if (column) return { from: column - 1, to: column };
    if (!variable) return undefined;
    const escaped = literalPattern(variable);
    const from = text.search(new RegExp(`(?<![\\p{L}\\p{N}._])${escaped}(?![\\p{L}\\p{N}._(])`, 'u'));
    return from < 0 ? undefined : { from, to: from + variable.length };
  }

  $effect(() => {
    const insert = value;
    if (!view || waiting || insert === view.state.doc.toString()) return;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, userEvent: 'outside' });
  });

  $effect(() => {
    if (!view) return;
    markFault(view, faultRange(value));
    // What stands above the editor may have grown with the new value.
    repositionTooltips(view);
  });
</script>

<Field {label} {hint} error={typeof error === 'object' ? error.message : error}>
  {#snippet children(control)}<div {@attach editor} {@attach () => describeBy(control)}></div>{/snippet}
</Field>
