import { acceptCompletion, autocompletion, closeBrackets, type CompletionSource } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { Compartment, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, placeholder, tooltips } from '@codemirror/view';
import { rFunctionNames } from '../../core/expression/r-expression';
import { quoteName } from '../../core/expression/r-syntax';

export interface NamedColumn {
  name: string;
  description?: string;
}

const theme = EditorView.theme({
  '&': { border: '1px solid var(--border-strong)', borderRadius: 'var(--radius)', background: 'var(--surface)' },
  '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '-1px' },
  '.cm-scroller': { fontFamily: 'var(--font-code)', fontSize: 'var(--text-small)', lineHeight: '1.5' },
  '.cm-content': { minHeight: '46px', caretColor: 'var(--text)' },
  '.cm-placeholder': { color: 'var(--text-muted)' },
  '.cm-fault': { textDecoration: 'underline wavy var(--bad)', background: 'var(--bad-soft)' },
  '.cm-tooltip': { border: '1px solid var(--border)', background: 'var(--surface-raised)', boxShadow: 'var(--shadow)' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent-soft)', color: 'var(--text)' },
});

function completionsFrom(
  columns: () => readonly NamedColumn[],
  functions: readonly string[] = rFunctionNames,
): CompletionSource {
  return (context) => {
    const word = context.matchBefore(/[\p{L}_][\p{L}\p{N}._]*/u);
    if (!word && !context.explicit) return null;
    const options = [
      ...columns().map(({ name, description }) => ({
        label: name,
        detail: description,
        apply: quoteName(name),
        boost: 1,
      })),
      ...functions.map((name) => ({ label: name, detail: 'function', apply: `${name}(` })),
    ];
    return { from: word?.from ?? context.pos, options };
  };
}

const faultMark = new Compartment();

/** Underlines the characters at fault, or with no range takes the line away. */
export function markFault(view: EditorView, range?: { from: number; to: number }): void {
  const to = Math.min(range?.to ?? 0, view.state.doc.length);
  const from = Math.max(0, Math.min(range?.from ?? 0, to - 1));
  const marks = Decoration.set(to > from ? Decoration.mark({ class: 'cm-fault' }).range(from, to) : []);
  view.dispatch({ effects: faultMark.reconfigure(EditorView.decorations.of(marks)) });
}

/** One wrapped line in R's notation, which completes columns and functions. Enter and leaving it call `finish`. */
export function formulaExtensions(options: {
  label: string;
  example: string;
  columns(): readonly NamedColumn[];
  functions?: readonly string[];
  typed(text: string): void;
  finish(): void;
}): Extension {
  return [
    theme,
    history(),
    closeBrackets(),
    bracketMatching(),
    faultMark.of([]),
    placeholder(options.example),
    tooltips({ position: 'fixed' }),
    autocompletion({ override: [completionsFrom(options.columns, options.functions)], icons: false }),
    keymap.of([
      { key: 'Tab', run: acceptCompletion },
      { key: 'Enter', run: () => (options.finish(), true) },
      ...defaultKeymap,
      ...historyKeymap,
    ]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': options.label }),
    EditorView.domEventHandlers({ blur: () => options.finish() }),
    EditorView.updateListener.of(({ transactions, state }) => {
      if (transactions.some((change) => change.docChanged && !change.isUserEvent('outside'))) {
        options.typed(state.doc.toString());
      }
    }),
  ];
}
