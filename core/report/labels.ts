import type { Block } from '../blocks/blocks';
import { withoutPerCent } from '../data/units';
import type { ModelDocument } from '../model/document';
import { factsOf, relabelled } from '../model/facts/facts';
import { sought, type Headline } from '../model/facts/headlines';
import { shapeOf } from '../model/facts/shapes';
import { statedFactsOf } from '../model/facts/stated';
import { compileModel } from '../model/model';

/** Whether the variable is the model's public debt, say, or that as a share of GDP. */
export function isHeadline(document: ModelDocument, name: string, which: Headline): boolean {
  const facts = factsOf(document);
  const own = facts.headline(which);
  if (own === undefined || own === name) return own === name;
  return facts.variable(name).unit === '% of GDP' && shapeOf(compileModel(document.equations), name).ratio?.of === own;
}

interface Term {
  which: Headline;
  /** What its own label must say for these words to be true of it. */
  says: RegExp;
  /** As the object of a verb. */
  noun?: string;
  /** Where that is not the headline's. */
  label?: string;
}

const inVolume = (words: string): RegExp => new RegExp(`^(real )?(${words})(,? real)?$`, 'i');

const terms: Term[] = [
  { which: 'realGdp', says: /^(?!.*(head|business))(.*gdp|.*gross domestic)/i, noun: 'real GDP' },
  { which: 'prices', says: /^(?!.*(core|excl|inflation))(.*consum|.*cpi)/i, noun: 'consumer prices' },
  { which: 'prices', says: /gdp deflator/i, noun: 'the price level', label: 'GDP deflator' },
  { which: 'unemployment', says: /./, noun: 'the unemployment rate' },
  { which: 'budget', says: /^(?!.*(deficit|federal|central))/i, noun: 'the budget balance' },
  { which: 'debt', says: /^(?!.*(federal|central|\bnet\b))/i, noun: 'public debt' },
  {
    which: 'currentAccount',
    says: /^(?!.*deficit)/i,
    noun: 'the current account balance',
    label: 'Current account balance',
  },
  { which: 'interestRate', says: /policy/i, noun: 'the policy interest rate' },
  { which: 'emissions', says: /carbon|co2/i, noun: 'carbon emissions' },
  { which: 'consumption', says: inVolume('(household|private|personal) consumption') },
  { which: 'government', says: inVolume('(government|public) consumption') },
  { which: 'investment', says: inVolume('investment') },
  { which: 'exports', says: inVolume('exports') },
  { which: 'imports', says: inVolume('imports') },
];

/** The words that every briefing has for a variable, if it is one of those. */
export function termFor(document: ModelDocument, name: string): Term | undefined {
  const { label, kind } = factsOf(document).variable(name);
  return terms.find(
    ({ which, says }) =>
      says.test(label) && (which !== 'prices' || kind === 'price') && isHeadline(document, name, which),
  );
}

/** The variables without a description whose names stand in the blocks' words. */
export function undescribedIn(blocks: Block[], document: ModelDocument): string[] {
  const words = JSON.stringify(blocks, (field, value) => (/^(id|key|image|values)$/.test(field) ? undefined : value));
  const { slots } = compileModel(document.equations);
  return [...new Set(words.match(/\b[A-Z][A-Z\d_]*\b/g))].filter(
    (name) => name !== 'GDP' && slots.has(name) && !factsOf(document).variable(name).description,
  );
}

/** The variables' labels that have several words. */
export const longLabelsOf = (document: ModelDocument): string[] =>
  [...compileModel(document.equations).slots.keys()]
    .map((name) => withoutPerCent(factsOf(document).variable(name).label))
    .filter((label) => label.includes(' '));

const known = new WeakMap<ModelDocument, ModelDocument>();

/** The model with one name for each variable in titles, tables and charts. What the user has written stands. */
export function inPlainLabels(document: ModelDocument): ModelDocument {
  const stated = new Map(Object.entries(statedFactsOf(document).variables ?? {}));
  function labelFor(name: string): string | undefined {
    const { label, kind, description } = factsOf(document).variable(name);
    if (!description) return undefined;
    const term = stated.get(name)?.described ? undefined : termFor(document, name);
    return term ? (term.label ?? sought[term.which].label) : kind === 'rate' ? withoutPerCent(label) : label;
  }
  const plain = known.get(document) ?? relabelled(document, labelFor);
  known.set(document, plain);
  return plain;
}
