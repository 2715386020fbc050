import { autocompletion, type Completion, type CompletionContext } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import { timeSeriesFunctions, valueFunctions } from '../../../core/expression/functions';
import type { Catalogue } from '../../../core/model/views/catalogue';
import { searchVariables } from '../../../core/model/views/search';

/** As many as are seen at once. Typing on narrows them. */
const mostOptions = 12;

const flags: Completion[] = Object.entries({
  STOC: 'behavioural: an add factor, and can be fixed',
  ADD: 'an add factor',
  FIXABLE: 'can be fixed',
  FIT: 'beside STOC, a fitted value too',
  DAMP: 'damped by Gauss-Seidel',
  IDENT: 'an identity',
}).map(([label, detail]) => ({ label, detail }));

const functions = [...timeSeriesFunctions, ...valueFunctions];

/** Offers variables by name or description, and in equations also functions and flags. */
function complete(context: CompletionContext, catalogue: Catalogue | undefined, language: string) {
  const word = context.matchBefore(/[\p{L}\d_]*/u);
  const before = context.state.sliceDoc(context.state.doc.lineAt(context.pos).from, context.pos);
  if (!word || /^\d/.test(word.text) || /[£#]/.test(before)) return null;
  if (/^\s*(FRML\s*)?<[^>]*$/i.test(before))
    return language === 'equations' ? { from: word.from, options: flags } : null;
  if (!word.text && !context.explicit) return null;
  if (language === 'updates' && /[=+*%]/.test(before)) return null;
  const typed = word.text.toUpperCase();
  const options: Completion[] = [catalogue?.variables, catalogue?.spare].flatMap((entries = []) =>
    searchVariables(entries, typed)
      .slice(0, mostOptions)
      .map(({ name, description }) => ({ label: name, detail: description })),
  );
  const calls = functions
    .filter(([name]) => language !== 'updates' && name.startsWith(typed))
    .map(([name, { usage, meaning }]) => ({ label: usage, apply: `${name}(`, detail: meaning }));
  const exact = options[0]?.label === typed ? options.splice(0, 1) : [];
  return { from: word.from, options: [...exact, ...calls, ...options].slice(0, mostOptions), filter: false };
}

export function assistance(catalogue: () => Catalogue | undefined, language: string): Extension {
  const meaning = hoverTooltip((view, position) => {
    const word = view.state.wordAt(position);
    const name = word && view.state.sliceDoc(word.from, word.to).toUpperCase();
    const { variables = [], spare = [] } = catalogue() ?? {};
    const text = [...variables, ...spare].find((entry) => entry.name === name)?.description;
    if (!word || !text) return null;
    const dom = Object.assign(document.createElement('div'), { className: 'cm-meaning', textContent: text });
    return { pos: word.from, end: word.to, above: true, create: () => ({ dom }) };
  });
  // Nothing is chosen until the user asks, so that Enter still ends a line.
  return [
    meaning,
    autocompletion({
      icons: false,
      selectOnOpen: false,
      override: [(context) => complete(context, catalogue(), language)],
    }),
  ];
}
