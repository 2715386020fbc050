import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { timeSeriesFunctions, valueFunctions } from '../../../core/expression/functions';

/** Models and update lines share their words: a statement may open with flags or a time in angle brackets. */
const language = StreamLanguage.define({
  startState: () => ({ opening: true }),
  languageData: { commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '{'] } },
  token(stream, state) {
    if (stream.sol() && stream.match(/^(!|COMMENT>|\$(?!\s*(FRML|$))).*/i)) return 'comment';
    if (stream.sol()) state.opening = true;
    if (stream.eatSpace()) return null;
    if (stream.match(/^[£#'].*/)) return 'comment';
    if (state.opening && stream.match(/^<[^<>]*>/)) return 'meta';
    if (state.opening && stream.match(/^(FRML|LIST|DO|ENDDO|@[A-Z]+(?![\w(])|MODEL$|END$|TSRANGE)\b|^[A-Z]{2,}>/i))
      return 'keyword';
    state.opening = stream.peek() === '$';
    if (stream.match(/^(\$|--n?kg\b|[=+](growth|diff)\b)/i)) return 'keyword';
    if (stream.match(/^(\{[^{}]*\}|"[^"]*")/)) return 'meta';
    if (stream.match(/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i)) return 'number';
    if (stream.match(/^@?[\p{L}_][\p{L}\d_.]*/u)) {
      const name = stream.current().toUpperCase();
      const isCall = name[0] === '@' || name === 'SUM' || valueFunctions.has(name) || timeSeriesFunctions.has(name);
      return isCall && stream.match(/^\s*\(/, false) ? 'keyword' : 'variableName';
    }
    stream.next();
    return 'operator';
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--text-muted)', fontStyle: 'italic' },
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: tags.meta, color: 'var(--warning)' },
  { tag: tags.number, color: 'var(--good)' },
  { tag: tags.operator, color: 'var(--text-muted)' },
]);

const floating = { border: '1px solid var(--border)', background: 'var(--surface-raised)', color: 'var(--text)' };

const theme = EditorView.theme({
  '&': { height: '100%', maxHeight: 'inherit', color: 'var(--text)', fontSize: '12.5px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-code)', lineHeight: '1.6' },
  '.cm-content': { minHeight: '52px', padding: '6px 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 8px' },
  '.cm-gutters': { border: 'none', background: 'var(--surface-side)', color: 'var(--text-muted)' },
  '.cm-placeholder': { color: 'var(--text-muted)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--accent-soft)', outline: '1px solid var(--accent)' },
  '.cm-tooltip': {
    ...floating,
    borderRadius: 'var(--radius)',
    boxShadow: 'var(--shadow)',
    fontFamily: 'var(--font)',
    overflow: 'hidden',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    maxWidth: 'min(520px, 90vw)',
    maxHeight: 'none',
    fontFamily: 'var(--font-code)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent-soft)', color: 'var(--text)' },
  '.cm-completionDetail': {
    marginLeft: '12px',
    color: 'var(--text-muted)',
    fontFamily: 'var(--font)',
    fontStyle: 'normal',
  },
  '.cm-meaning': { padding: '3px 8px' },
  '.cm-diagnostic': { maxWidth: '420px' },
  '.cm-panels.cm-panels-top': { ...floating, borderWidth: '0 0 1px', background: 'var(--surface-side)' },
  '.cm-panel.cm-search': { padding: '4px 28px 4px 8px' },
  '.cm-panel.cm-search label': { display: 'inline-flex', alignItems: 'center', gap: '2px', fontSize: 'inherit' },
  '.cm-panel.cm-search [name=close]': { top: '6px', right: '4px', width: '24px', height: '24px', fontSize: '18px' },
  '.cm-searchMatch': { background: 'var(--warning-soft)' },
  '.cm-searchMatch-selected': { outline: '1px solid var(--warning)' },
  '.cm-textfield, .cm-button': { ...floating, borderRadius: 'var(--radius)', fontSize: 'inherit' },
});

const findBarWords = EditorState.phrases.of({
  next: 'Next',
  previous: 'Previous',
  all: 'All',
  'match case': 'Case',
  regexp: 'Pattern',
  'by word': 'Whole word',
  replace: 'Replace',
  'replace all': 'Replace all',
  Replace: 'Replace with',
  close: 'Close',
});

export const highlighting = [language, syntaxHighlighting(colours), theme, findBarWords];
