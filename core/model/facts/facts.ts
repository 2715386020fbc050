import { unitInDescription } from '../../data/units';
import { isAmount, type VariableKind } from '../../data/variable-kinds';
import { companionOf } from '../companions';
import { descriptionOf } from '../descriptions';
import type { ModelDocument } from '../document';
import { compileModel } from '../model';
import { guesserOf, memoised } from './guess';
import { sought, type Headline } from './headlines';
import { statedFactsOf } from './stated';
import { withoutMeasureWord } from './world-bank';

export interface VariableFacts {
  /** Its own, or one that its equation lets it borrow. It is empty if there is neither. */
  description: string;
  /** What it is called beside a figure whose unit is said: the description without a unit, or else its name. */
  label: string;
  kind: VariableKind;
  unit?: string;
  /** The GDP in its own prices and currency. */
  of?: string;
  /** Until the user confirms or changes its kind. */
  guessed: boolean;
}

/** What a model's variables are: as the user has stated, and otherwise as guessed. */
export interface Facts {
  variable(name: string): VariableFacts;
  /** The variable that is the model's real GDP, its public debt and so on, if it has one. */
  headline(which: Headline): string | undefined;
  /** Whether quarterly or monthly flows are held at annual rates. */
  annualRates(): boolean;
}

const companionWords: Partial<Record<string, string>> = {
  addFactor: 'Add factor:',
  fixSwitch: 'Fix dummy:',
  fixValue: 'Fix value:',
  fitted: 'Fitted value:',
};

function findFacts(document: ModelDocument): Facts {
  const stated = statedFactsOf(document);
  const byName = new Map(Object.entries(stated.variables ?? {}));
  const model = compileModel(document.equations);
  let { annualRates } = stated;
  const guesser = guesserOf(document, (name) => byName.get(name)?.kind);

  /** Files describe even their best-known variables in shorthand, or wrongly. What the user wrote stands. */
  function labelOf(name: string): string {
    const own = descriptionOf(document, name);
    const companion = companionOf(model, name);
    const prefix = companion && companionWords[companion.kind];
    if (companion && prefix && (!own || own.startsWith(prefix)))
      return `${prefix} ${labelOf(companion.owner) || borrowed(companion.owner) || companion.owner}`;
    const which = byName.get(name)?.described ? undefined : guesser.headlineIn(name);
    const { rest, isReal, of } = unitInDescription(own);
    const isMeasured = isAmount(guesser.kind(name)) || (!!of && guesser.unitOf(name) === of);
    const isPlain = which && sought[which].words[0].test(own.toLowerCase()) && (isMeasured || !of) && !/[:=]/.test(own);
    if (which && guesser.country && !isPlain)
      return name.endsWith('NYGDPMKTPXN') ? 'GDP deflator' : sought[which].label;
    if (which?.endsWith('Gdp') && rest !== own && /^gdp$/i.test(rest)) return sought[which].label;
    const tidied = guesser.country ? withoutMeasureWord : (text: string) => text;
    if (!isMeasured) return tidied(own).replace(/,(?=[a-z])/, ', ');
    // Without its "current $", an amount could pass for its real twin.
    const isNominal = !guesser.country && guesser.kind(name) === 'flow' && /current \$/i.test(own);
    if (isNominal && !/nominal/i.test(rest)) return `${rest}, nominal`;
    return tidied(rest) + (isReal && !/real|constant/i.test(rest) ? ', real' : '');
  }

  function borrowed(name: string): string {
    const { ratio } = guesser.shape(name);
    const label = ratio && guesser.isShareOfGdp(name) && labelOf(ratio.of);
    return label ? `${label}, ${guesser.kind(name) === 'rate' ? '%' : 'share'} of GDP` : '';
  }

  return {
    variable: memoised((name: string) => {
      const own = byName.get(name);
      const label = labelOf(name) || borrowed(name);
      return {
        description: descriptionOf(document, name) || label,
        label: label || name,
        kind: guesser.kind(name),
        unit: (own?.unit ?? guesser.unitOf(name)) || undefined,
        of: (own?.of ?? guesser.gdpOf(name, stated.gdp || undefined)) || undefined,
        guessed: own?.kind === undefined,
      };
    }),
    headline: guesser.headline,
    annualRates: () => (annualRates ??= guesser.annualRates()),
  };
}

const known = new WeakMap<ModelDocument, Facts>();

export function factsOf(document: ModelDocument): Facts {
  const facts = known.get(document) ?? findFacts(document);
  known.set(document, facts);
  return facts;
}

/** The same model, in which some variables are called otherwise. What they are is still guessed from their own words. */
export function relabelled(document: ModelDocument, labelFor: (name: string) => string | undefined): ModelDocument {
  const [facts, copy] = [factsOf(document), { ...document }];
  const variable = memoised((name: string) => {
    const label = labelFor(name);
    return { ...facts.variable(name), ...(label && { label, description: label }) };
  });
  known.set(copy, { ...facts, variable });
  return copy;
}

/** What a variable is called on a chart or in a table that says its unit. */
export const labellerOf =
  (document: ModelDocument) =>
  (name: string): string =>
    factsOf(document).variable(name).label;

/** What a variable is called in a message: as charts and forms show it, and as equations and jobs spell it. */
export function labelledName(document: ModelDocument, name: string): string {
  const label = labellerOf(document)(name);
  return label.toUpperCase() === name || label.endsWith(`: ${name.replace(/_[A-Z]+$/, '')}`)
    ? name
    : `“${label}” (${name})`;
}

/** What a variable is called beside a value that is set. A price or a tax keeps its unit, such as "dollars a tonne". */
const settingLabel = ({ label, description, unit = '' }: VariableFacts): string =>
  /\/| (a|per) /.test(unit) && description.includes(unit) ? description : label;

export const settingLabellerOf =
  (document: ModelDocument) =>
  (name: string): string =>
    settingLabel(factsOf(document).variable(name));
