import { RecentlyUsed } from '../../common/recently-used';
import { unlessRefused } from '../../common/refusal';
import type { Frequency } from '../../data/period';
import { printEquation } from '../equation';
import { equationsOf, normaliseStatements, type Normalised } from './normalise';
import { outlineOf } from './statements';

export function givesSameEquations(
  source: string,
  normalForm: string,
  frequency: Frequency,
  known?: readonly Normalised[],
): boolean {
  const statements = unlessRefused(() => normaliseStatements(source, frequency, false, undefined, known));
  const lines = statements && equationsOf(statements).map(printEquation);
  return lines?.sort().join('\n') === normalForm.split('\n').sort().join('\n');
}

/** Trials of an edit all start from the same text. */
const lastRead = new RecentlyUsed<string, readonly Normalised[]>(1);

function statementsOf(source: string, frequency: Frequency): readonly Normalised[] {
  const key = frequency + source;
  return lastRead.get(key) ?? lastRead.set(key, unlessRefused(() => normaliseStatements(source, frequency)) ?? []);
}

/**
 * Carries changed statements into the author's text, so that its comments, layout and templates outlive an edit.
 * Gives nothing if the text can no longer yield `normalForm`, as when one equation of a loop is changed.
 * `known` are the edit's own statements, which need not be read again to check that.
 */
export function spliceSource(
  source: string,
  changes: ReadonlyMap<string, string | undefined>,
  normalForm: string,
  frequency: Frequency,
  known: readonly Normalised[] = [],
): string | undefined {
  const bare = outlineOf(source);
  const closed = bare.includes('$');
  const spell = (written: string): string =>
    closed ? `FRML ${written.startsWith('<') ? '' : '<> '}${written.replaceAll('\n', ' $\n')} $` : written;
  const added = new Map(changes);
  const statements = statementsOf(source, frequency);
  let [text, from] = ['', 0];
  for (const { equation, statement, declarations } of statements) {
    if (!added.delete(equation.variable)) continue;
    if (statement.expanded) return undefined;
    const last = declarations.at(-1) ?? statement;
    const end = closed ? bare.indexOf('$', last.at + last.text.length) + 1 : last.at + last.text.length;
    const written = changes.get(equation.variable);
    text += source.slice(from, statement.at) + (written ? spell(written) : '');
    from = end + (written ? 0 : (/^[ \t]*\r?\n/.exec(source.slice(end))?.[0].length ?? 0));
  }
  text += source.slice(from);
  for (const written of added.values()) if (written) text = `${text.trimEnd()}\n${spell(written)}\n`.trimStart();
  return givesSameEquations(text, normalForm, frequency, [...statements, ...known]) ? text : undefined;
}
