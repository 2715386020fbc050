import { Refusal } from '../../common/refusal';
import { capitalised } from '../../common/words';
import type { Expression } from '../../expression/tree';
import { factsOf } from '../../model/facts/facts';
import { leadOf, type ComparedScenario, type Comparison } from '../../scenario/comparison';
import { modelOf } from '../../scenario/setup';
import { flattened } from '../../scenario/steps/flatten';
import { isBlank, stepInWords } from '../../scenario/steps/list';
import type { Subject } from './subject';

const operandsOf = (node: Expression, operator: string): Expression[] =>
  node.type === 'binary' && node.operator === operator
    ? [node.left, node.right].flatMap((side) => operandsOf(side, operator))
    : [node];

const sharedStart = (a: string, b: string): number => [...a, ''].findIndex((letter, i) => letter !== b[i]);

/** Instruments often have no description. One that is a summand of a described variable, or its rate in per cent, is called after it. */
function instrumentOf(name: string, comparison: Comparison): { label: string; isRate: boolean } {
  const facts = factsOf(comparison.document);
  const own = facts.variable(name);
  // That it is a part of GDP says nothing.
  const totals = [facts.headline('realGdp'), facts.headline('nominalGdp')];
  const isIt = (node: Expression): boolean => node.type === 'variable' && node.name === name && node.offset === 0;
  const isPerCent = (node: Expression): boolean =>
    node.type === 'binary' &&
    node.operator === '/' &&
    isIt(node.left) &&
    node.right.type === 'number' &&
    node.right.value === 100;
  const readers = [...(own.description ? [] : modelOf(leadOf(comparison).setup).equations.values())].flatMap(
    ({ variable, right }) => {
      const [isRate, summands] = [operandsOf(right, '*').some(isPerCent), operandsOf(right, '+')];
      const isPart =
        !totals.includes(variable) && summands.some(isIt) && summands.every(({ type }) => type === 'variable');
      const { description, label } = isRate || isPart ? facts.variable(variable) : own;
      return description
        ? {
            label: isRate ? `${label} rate` : `${label} (a part of it)`,
            isRate,
            distance: summands.length - sharedStart(variable, name),
          }
        : [];
    },
  );
  // The smallest whole with the most similar name says most.
  const nearest = readers.sort((a, b) => a.distance - b.distance).at(0);
  if (nearest) return nearest;
  return { label: own.label, isRate: own.kind === 'rate' };
}

/** A scenario's steps as they were set. */
export function assumed({ comparison, words }: Subject<ComparedScenario>): string {
  const { origin } = leadOf(comparison);
  if (comparison.scenarios.length > 1) throw new Refusal('{assumed} tells one scenario. Write {assumed scenario=1}.');
  if (!origin) return words.say('A solution stored in the model’s file');
  const rates = new Set<string>();
  function describe(name: string): string {
    const { label, isRate } = instrumentOf(name, comparison);
    if (isRate) rates.add(label);
    return label;
  }
  // A step knows no units, and a briefing gives no figure without one.
  const withPoints = (line: string): string =>
    line.replace(/^(.*): changed by (−?)([\d.]+) /, (whole, label: string, minus: string, size: string) =>
      rates.has(label) ? `${label} ${minus ? 'down' : 'up'} by ${size} ${size === '1' ? 'point' : 'points'} ` : whole,
    );
  const lines = flattened(origin.steps).flatMap(({ step }) =>
    isBlank(step) ? [] : stepInWords(step, describe).split('; '),
  );
  return (
    lines.map((line) => capitalised(words.translate(withPoints(line)))).join('. ') ||
    words.say('No change of assumption')
  );
}
