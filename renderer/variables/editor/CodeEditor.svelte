<script lang="ts">
  import { acceptCompletion, moveCompletionSelection, selectedCompletion } from '@codemirror/autocomplete';
  import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
  import { bracketMatching } from '@codemirror/language';
  import { linter, lintGutter, lintKeymap, type Diagnostic } from '@codemirror/lint';
  import { search, searchKeymap } from '@codemirror/search';
  import { StateEffect } from '@codemirror/state';
  import { EditorView, keymap, lineNumbers, placeholder as hint, tooltips } from '@codemirror/view';
  import { untrack } from 'svelte';
  import { catalogueOf } from '../catalogue.svelte';
  import { assistance } from './assist';
  import { checkEquations, diagnosticOf, type PlacedError } from './check';
  import { highlighting } from './highlight';

  interface Props {
    /** The model whose variables are offered. */
    model?: number;
    value: string;
    onchange(text: string): void;
    /** For screen readers. */
    label: string;
    /** Equations are checked as they are typed. For the others, pass `error`. */
    language?: 'equations' | 'calculation' | 'updates' | 'imported';
    error?: PlacedError;
    /** Of an imported text. They are marked, and left to the caller to list. */
    errors?: PlacedError[];
    placeholder?: string;
    /** Fills the height, with line numbers and search. */
    fill?: boolean;
    autofocus?: boolean;
    /** Ctrl or Cmd with Enter. */
    onsubmit?(): unknown;
  }

  const {
    model,
    value,
    onchange,
    label,
    language = 'equations',
    error,
    errors = [],
    placeholder = '',
    fill,
    autofocus,
    onsubmit,
  }: Props = $props();
  const catalogue = catalogueOf(() => model);
  const recheck = StateEffect.define();
  let view = $state.raw<EditorView>();
  let problem = $state.raw<Diagnostic>();
  /** Whether the text is being replaced from outside, which is no edit by the user. */
  let following = false;

  function diagnose({ state: { doc } }: EditorView): Diagnostic[] {
    const own = language === 'equations' ? checkEquations(doc, catalogue.value) : [];
    const found = error && own[0]?.severity !== 'error' ? [diagnosticOf(doc, error), ...own] : own;
    problem = found[0];
    return [...found, ...errors.map((other) => diagnosticOf(doc, other))];
  }

  function takeCompletion(editor: EditorView): boolean {
    if (!selectedCompletion(editor.state)) moveCompletionSelection(true)(editor);
    return acceptCompletion(editor);
  }

  function submit(): boolean {
    onsubmit?.();
    return !!onsubmit;
  }

  function mount(parent: HTMLElement): () => void {
    const made = untrack(() => {
      const extensions = [
        highlighting,
        assistance(() => catalogue.value, language),
        linter(diagnose, {
          delay: value.length > 100_000 ? 1200 : 350,
          needsRefresh: ({ transactions }) =>
            transactions.some(({ effects }) => effects.some((effect) => effect.is(recheck))),
        }),
        history(),
        bracketMatching(),
        hint(placeholder),
        tooltips({ position: 'fixed' }),
        language === 'imported' ? lintGutter() : [],
        fill ? [lineNumbers(), search({ top: true }), keymap.of(searchKeymap)] : [],
        keymap.of([
          { key: 'Mod-Enter', run: submit },
          { key: 'Tab', run: takeCompletion },
          ...defaultKeymap,
          ...historyKeymap,
          ...lintKeymap,
        ]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && !following && onchange(state.doc.toString()),
        ),
      ];
      const editor = new EditorView({ parent, doc: value, extensions });
      if (autofocus) editor.focus();
      return editor;
    });
    view = made;
    return () => made.destroy();
  }

  $effect(() => {
    if (!view || view.state.doc.toString() === value) return;
    following = true;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value } });
    following = false;
  });

  $effect(() => {
    void [error?.message, error?.line, errors, catalogue.value];
    view?.dispatch({ effects: recheck.of(null) });
  });

  function goTo(position: number): void {
    const anchor = Math.min(position, view?.state.doc.length ?? 0);
    view?.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    view?.focus();
  }

  export function showLine(line: number): void {
    if (view) goTo(view.state.doc.line(Math.min(line, view.state.doc.lines)).from);
  }
</script>

<div class={['editor', { fill }]}>
  <div class={['frame', { invalid: problem?.severity === 'error' }]} {@attach mount}></div>
  <div role="status">
    {#if problem}<button
        type="button"
        class={['link small', problem.severity]}
        onclick={() => goTo(problem?.from ?? 0)}
      >
        {problem.message}
      </button>{/if}
  </div>
</div>

<style>
  .editor {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  .frame {
    max-height: 260px;
    overflow: hidden;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .frame:focus-within {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }
  .frame.invalid {
    border-color: var(--bad);
    outline-color: var(--bad);
  }
  .fill,
  .fill .frame {
    flex: 1;
    min-height: 0;
    max-height: none;
  }
  .link {
    margin-top: 3px;
  }
  .error {
    color: var(--bad);
  }
  .warning {
    color: var(--warning);
  }
</style>
