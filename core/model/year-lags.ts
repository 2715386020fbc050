import { unlessRefused } from '../common/refusal';
import { listInWords } from '../common/words';
import { termKey } from '../expression/print';
import { termsOf } from '../expression/walk';
import { frequencyOf, type ModelDocument } from './document';
import { compileModel } from './model';
import { normaliseSource } from './source/normalise';

/** The first release took a year for four periods at every frequency, and a model that it kept still has those lags. */
export function yearLagWarnings(document: ModelDocument): string[] {
  const wrong = [...document.written].filter(([name, text]) => {
    if (!/PCY\s*\(/i.test(text)) return false;
    const meant = unlessRefused(() => normaliseSource(text, frequencyOf(document)).equations);
    const right = meant?.find(({ variable }) => variable === name)?.right;
    const kept = new Set(compileModel(document.equations).equations.get(name)?.terms.map(termKey));
    return !!right && termsOf(right).some((term) => term.offset < 0 && !kept.has(termKey(term)));
  });
  if (wrong.length === 0) return [];
  const names = wrong.map(([name]) => name);
  return [
    `In the equation of ${listInWords(names, 3)}, @PCY looks back four periods and not one year, so its figures are wrong. ` +
      'An earlier version of Ceteris read it so. Import the model again, or type the equation again.',
  ];
}
