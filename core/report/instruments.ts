import type { Expression } from '../expression/tree';
import { unlessRefused } from '../common/refusal';
import type { Frame } from '../data/frame';
import { withoutPerCent } from '../data/units';
import { indexOfPeriod, periodAt } from '../data/period';
import type { ModelDocument } from '../model/document';
import { factsOf } from '../model/facts/facts';
import { compileModel } from '../model/model';
import { kindOf, stepInWords, type Step } from '../scenario/steps/list';

interface Instrument {
  label: string;
  unit?: string;
  /** The label is that of a total which it is a part of. */
  isPart?: boolean;
}

const operandsOf = (node: Expression, operator: string): Expression[] =>
  node.type === 'binary' && node.operator === operator
    ? [node.left, node.right].flatMap((side) => operandsOf(side, operator))
    : [node];

const sharedStart = (a: string, b: string): number => [...a, ''].findIndex((letter, i) => letter !== b[i]);

/** Instruments often have no description. One that is a summand of a described variable, or its rate in per cent, is called after it. */
function instrumentOf(name: string, document: ModelDocument): Instrument {
  const facts = factsOf(document);
  const own = facts.variable(name);
  const isRate = own.kind === 'rate';
  const plain = isRate ? { label: withoutPerCent(own.label), unit: own.unit ?? '%' } : own;
  if (own.description) return plain;
  const isIt = (node: Expression): boolean => node.type === 'variable' && node.name === name && node.offset === 0;
  const isPerCent = (node: Expression): boolean =>
    node.type === 'binary' &&
    node.operator === '/' &&
    isIt(node.left) &&
    node.right.type === 'number' &&
    node.right.value === 100;
  const readers = [...compileModel(document.equations).equations.values()].flatMap(({ variable, right }) => {
    const [isItsRate, summands] = [operandsOf(right, '*').some(isPerCent), operandsOf(right, '+')];
    // That it is a part of GDP says nothing, so their names must be of one family.
    const isPart =
      sharedStart(variable, name) > 4 && summands.some(isIt) && summands.every(({ type }) => type === 'variable');
    if (!(isItsRate || isPart) || !facts.variable(variable).description) return [];
    const { label } = facts.variable(variable);
    return {
      ...(isItsRate ? { label: `${label} rate`, unit: '%' } : { label, unit: plain.unit, isPart }),
      distance: summands.length - sharedStart(variable, name),
    };
  });
  // The smallest whole with the most similar name says most.
  return readers.sort((a, b) => a.distance - b.distance).at(0) ?? plain;
}

/** What the steps' variables are called. To add to a part is to add as much to the whole. */
export function describerFor(steps: Step[], document: ModelDocument): (name: string) => string {
  const values = steps.flatMap((step) => kindOf(step).values?.(step, 1, String) ?? []);
  const lines = values.filter(({ line }) => line !== undefined);
  const onlyAdds = lines.length > 0 && lines.every(({ operator }) => operator === '+');
  return (name) => {
    const { label, isPart } = instrumentOf(name, document);
    return isPart && !onlyAdds ? `One part of “${label}”` : label;
  };
}

/** A step as a report tells it, in English: "VAT rate up by 1 point from 2025". `base` has the values that it replaces. */
export function stepForReaders(
  step: Step,
  document: ModelDocument,
  { inFull, base }: { inFull?: boolean; base?: Frame } = {},
): string {
  const { data, window } = document;
  const last = periodAt(data.timeline, window?.end ?? data.timeline.length - 1);
  const reader = {
    unitOf: (name: string) => instrumentOf(name, document).unit,
    before: (name: string, period: string) =>
      (base && unlessRefused(() => base.columns.get(name)?.[indexOfPeriod(base.timeline, period)])) ?? NaN,
    isLast: (period: string) => period.length === last.length && period >= last,
  };
  return stepInWords(step, describerFor([step], document), { inFull, reader });
}
