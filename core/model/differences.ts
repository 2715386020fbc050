import { diffArrays } from 'diff';
import { plainText, type Block, type Paragraph, type TableRow } from '../blocks/blocks';
import { counted } from '../common/words';
import { compareTables } from '../data/changes';
import { periodAt, periodsOf } from '../data/period';
import { presentChanges } from '../data/present/changes';
import type { Table } from '../data/table';
import { descriptionOf } from './descriptions';
import type { ModelDocument } from './document';
import { isAddFactorEquation, printEquation } from './equation';
import { specificationOf } from './estimated';
import { compileModel } from './model';
import { writtenForm } from './source/recover';

const mostShown = 200;

/** A variable with its lag is one token, and so is a number with its sign. */
const tokenPattern = /\s*(?:[\p{L}_@][\p{L}\d_]*(?:\([+-]\d+\))?|(?:[+-]\s*)*(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\S)/giu;
const tokensOf = (text: string): string[] => text.match(tokenPattern) ?? [];
const bare = (token: string): string => token.replace(/\s/g, '').toUpperCase();

function numberIn(token: string): number {
  const [, signs = '', digits] = /^([+-]*)([\d.].*)$/.exec(bare(token)) ?? [];
  return Number(digits) * (-1) ** (signs.split('-').length - 1);
}

/** The term that the number at `index` multiplies. */
function termAfter(tokens: string[], index: number): string {
  if (bare(tokens[index + 1] ?? '') !== '*') return 'Constant';
  let [depth, end] = [0, index + 2];
  for (; end < tokens.length; end++) {
    const token = bare(tokens[end]);
    if (depth === 0 && /^[)+-]/.test(token)) break;
    depth += Number(token === '(') - Number(token === ')');
  }
  const term = tokens
    .slice(index + 2, end)
    .join('')
    .trim();
  return term.length > 60 ? `${term.slice(0, 59)}…` : term;
}

type Moved = [label: string, was: number | null, now: number | null];

/** An equation's text and its named coefficients. */
function statementOf(document: ModelDocument, name: string) {
  const specification = specificationOf(document, name);
  return { text: specification?.equation ?? writtenForm(document, name), named: specification?.coefficients ?? {} };
}

/** The numbers that differ, if nothing else does. */
function numbersMoved(was: string[], now: string[]): Moved[] | undefined {
  if (was.length !== now.length) return undefined;
  const moved = was.flatMap((token, i): Moved[] =>
    bare(token) === bare(now[i]) ? [] : [[termAfter(now, i), numberIn(token), numberIn(now[i])]],
  );
  return moved.some(([, a, b]) => Number.isNaN(a) || Number.isNaN(b)) ? undefined : moved.filter(([, a, b]) => a !== b);
}

/** The two texts, each with what the other lacks in bold. */
function textDifference(was: string[], now: string[]): Paragraph[] {
  const parts = diffArrays(was, now, { comparator: (a, b) => bare(a) === bare(b) });
  const line = (label: string, other: 'added' | 'removed'): Paragraph => ({
    bullet: true,
    runs: [
      { text: `${label}: `, italic: true },
      ...parts.flatMap((part) => (part[other] ? [] : { text: part.value.join(''), bold: part.added || part.removed })),
    ],
  });
  return [
    ...(was.length ? [line(now.length ? 'Before' : 'Removed', 'added')] : []),
    ...(now.length ? [line(was.length ? 'After' : 'Added', 'removed')] : []),
  ];
}

function equationBlocks(documents: ModelDocument[]): Block[] {
  const [before, after] = documents.map(({ equations }) => compileModel(equations).equations);
  const texts: Paragraph[][] = [];
  const rows: TableRow[] = [];
  for (const name of new Set([...after.keys(), ...before.keys()])) {
    const pair = [before.get(name), after.get(name)];
    const [old, fresh] = pair.map((equation) => equation && printEquation(equation));
    if (old === fresh || pair.some((equation) => equation && isAddFactorEquation(equation))) continue;
    const [was, now] = documents.map((document, i) =>
      pair[i] ? statementOf(document, name) : { text: '', named: {} },
    );
    const numbers = numbersMoved(tokensOf(was.text), tokensOf(now.text));
    const named = Object.keys({ ...now.named, ...was.named }).map((key): Moved => [
      key,
      was.named[key] ?? null,
      now.named[key] ?? null,
    ]);
    const moved = [...named.filter(([, a, b]) => a !== b), ...(numbers ?? [])];
    const description = descriptionOf(documents[pair[1] ? 1 : 0], name);
    const title = description ? `${description} (${name})` : name;
    if (moved.length > 0) rows.push({ style: 'caption', cells: [title] });
    for (const [label, a, b] of moved) rows.push({ cells: [label, a, b, a === null || b === null ? null : b - a] });
    // What differs only in its flags or its form shows in the normal form.
    const shown = numbers ? (moved.length > 0 ? undefined : [old, fresh]) : [was.text, now.text];
    if (shown)
      texts.push([
        { runs: [{ text: title, bold: true }] },
        ...textDifference(tokensOf(shown[0] ?? ''), tokensOf(shown[1] ?? '')),
      ]);
  }
  const columns = [{ label: 'Coefficient' }, ...['Before', 'After', 'Change'].map((label) => ({ label, decimals: 4 }))];
  const subtitle = `${counted(texts.length, 'equation')}, with what differs in bold`;
  const foot = texts.length > mostShown ? `The first ${mostShown} are shown.` : undefined;
  const blocks: (Block | false)[] = [
    texts.length > 0 && {
      type: 'text',
      id: 'equations',
      title: 'Equations',
      subtitle,
      foot,
      paragraphs: texts.slice(0, mostShown).flat(),
    },
    rows.length > 0 && { type: 'table', id: 'coefficients', title: 'Coefficients', columns, rows },
  ];
  return blocks.filter((block) => block !== false);
}

const tableOf = ({ data: { timeline, columns } }: ModelDocument): Table => ({
  rows: timeline.length,
  columns: [
    { type: 'period', name: 'period', values: periodsOf(timeline) },
    ...Array.from(columns, ([name, values]) => ({ type: 'number' as const, name, values })),
  ],
  warnings: [],
});

function settingsOf({ data, window, solver }: ModelDocument): Map<string, string> {
  const periods = window && `${periodAt(data.timeline, window.start)}–${periodAt(data.timeline, window.end)}`;
  const options = Object.entries(solver).map(([option, value]) => [`Solver: ${option}`, String(value)] as const);
  return new Map([['Periods to solve', periods ?? 'Not set'], ...options]);
}

/** How two models differ: equations as a text difference, and coefficients, settings and data as tables. */
export function modelDifferences(was: ModelDocument, now: ModelDocument): Block[] {
  const equations = equationBlocks([was, now]);
  const [before, after] = [was, now].map(settingsOf);
  const rows = [...new Set([...before.keys(), ...after.keys()])]
    .filter((key) => before.get(key) !== after.get(key))
    .map((key) => ({ cells: [key, before.get(key) ?? 'Not set', after.get(key) ?? 'Not set'] }));
  const columns = ['Setting', 'Before', 'After'].map((label) => ({ label }));
  const [summary, ...data] = presentChanges(compareTables(tableOf(was), tableOf(now), ['period']));
  return [
    ...(equations.length > 0
      ? equations
      : [plainText('equations', ['The equations are the same.'], { title: 'Equations' })]),
    ...(rows.length > 0 ? [{ type: 'table' as const, id: 'settings', title: 'Settings', columns, rows }] : []),
    { ...summary, title: 'Data' },
    ...data,
  ];
}
