import { Refusal, unlessRefused } from '../common/refusal';
import { byCodePoint, listInWords } from '../common/words';
import type { Frame } from '../data/frame';
import { companionOf } from './companions';
import type { ModelDocument } from './document';
import { hasFlag } from './equation';
import { factsOf } from './facts/facts';
import { firstSix } from './facts/headlines';
import { compileModel, type Model } from './model';
import { hasWildcards, wildcardMatcher } from './wildcard';

const sameWords = (a: string, b: string): boolean => a.trim().toUpperCase() === b.trim().toUpperCase();

/** Replaces `{cty}` and the model's other keys. */
export function substitute({ substitutions }: Pick<ModelDocument, 'substitutions'>, text: string): string {
  return text.replace(
    /\{([^{}]+)\}/g,
    (whole, key: string) =>
      substitutions.get(key) ?? [...substitutions].find(([known]) => sameWords(known, key))?.[1] ?? whole,
  );
}

/** The variables that a model opens on. Until the user pins others, which makes it a group, they are guessed. */
export const pinnedGroup = 'Pinned';

/** The group Headline, or else the endogenous variables that most equations read. */
export function leadingVariables(document: ModelDocument): string[] {
  const model = compileModel(document.equations);
  const pieces = unlessRefused(() => piecesOf(document, '#Headline', undefined, [`#${pinnedGroup}`])) ?? [];
  const headline = [...new Set(pieces.flatMap((piece) => piece.sort(byCodePoint)))];
  if (headline.length > 0) return headline;
  const readers = (name: string): number => model.readers.get(name)?.length ?? 0;
  return model.endogenous.filter((name) => !companionOf(model, name)).sort((a, b) => readers(b) - readers(a));
}

/** What a minister asks for. A model that has few of those is filled up with its own leading variables. */
function usualPinned(document: ModelDocument): string[] {
  const found = firstSix.flatMap((which) => factsOf(document).headline(which) ?? []);
  return [...new Set(found.length >= 4 ? found : [...found, ...leadingVariables(document)])].slice(0, firstSix.length);
}

function groupPattern(document: ModelDocument, name: string): string {
  const { groups } = document;
  const pattern = groups.get(name) ?? [...groups].find(([known]) => sameWords(known, name))?.[1];
  if (pattern !== undefined) return pattern;
  if (sameWords(name, pinnedGroup)) return usualPinned(document).join(' ');
  const known = listInWords(
    [...groups.keys()].map((group) => `"${group}"`),
    12,
  );
  throw new Refusal(
    `The model has no group "${name}". ${known ? `Its groups are ${known}.` : 'Name the variables instead.'}`,
  );
}

function piecesOf(document: ModelDocument, given: string, frame: Frame | undefined, within: string[]): string[][] {
  const model = compileModel(document.equations);
  const pattern = substitute(document, given).trim();
  if (sameWords(pattern, '#ENDO')) return [[...model.endogenous]];
  if (pattern.startsWith('#')) {
    if (within.some((outer) => sameWords(outer, pattern)))
      throw new Refusal(`The group "${pattern.slice(1)}" contains itself.`);
    return piecesOf(document, groupPattern(document, pattern.slice(1)), undefined, [...within, pattern]);
  }
  if (pattern.startsWith('!')) {
    return pattern.split('|').map((piece) => {
      const matches = wildcardMatcher(piece.trim().replace(/^!\s*/, ''));
      return model.variables.filter((name) => {
        const description = document.descriptions.get(name);
        return description !== undefined && matches(description.trim());
      });
    });
  }
  return pattern
    .toUpperCase()
    .split(/\s+/)
    .map((piece) => {
      if (hasWildcards(piece)) return model.variables.filter(wildcardMatcher(piece));
      return model.slots.has(piece) || frame?.columns.has(piece) ? [piece] : [];
    });
}

/** The variables of a pattern, perhaps none. A name without wildcards may also be a column of `frame`. */
export function matchVariables(document: ModelDocument, pattern: string, frame?: Frame): string[] {
  return [...new Set(piecesOf(document, pattern, frame, []).flatMap((piece) => piece.sort(byCodePoint)))];
}

/** As `matchVariables`, but a pattern that matches nothing is refused. */
export function selectVariables(document: ModelDocument, pattern: string, frame?: Frame): string[] {
  const names = matchVariables(document, pattern, frame);
  if (names.length > 0) return names;
  const filled = substitute(document, pattern);
  throw new Refusal(
    `No variable matches "${pattern}"${filled === pattern ? '' : `, that is "${filled}"`}. Check the spelling, or use * for any letters.`,
  );
}

export interface VariableFilter {
  only?: 'endogenous' | 'exogenous' | 'fixable' | 'notFitted';
  flag?: string;
}

export function filterVariables(model: Model, names: readonly string[], { only, flag }: VariableFilter): string[] {
  return names.filter((name) => {
    const equation = model.equations.get(name);
    if (flag && !(equation && hasFlag(equation, flag.trim().toUpperCase()))) return false;
    if (only === 'exogenous') return !equation && model.slots.has(name);
    if (only === 'fixable') return model.fixable.has(name);
    if (only === 'notFitted') return !!equation && companionOf(model, name)?.kind !== 'fitted';
    return !only || !!equation;
  });
}
