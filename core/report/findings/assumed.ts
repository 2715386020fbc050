import { Refusal } from '../../common/refusal';
import { capitalised } from '../../common/words';
import { baseOf, leadOf, type ComparedScenario } from '../../scenario/comparison';
import { flattened } from '../../scenario/steps/flatten';
import { isInclude } from '../../scenario/steps/include';
import { isBlank } from '../../scenario/steps/list';
import { stepForReaders } from '../instruments';
import type { Subject } from './subject';

/** "Carbon tax set to 50" is "set to 50" after the name "Carbon tax 50". */
function without(name: string, line: string): string {
  const [, label, rest] = /^(.+?) ((?:up by|down by|set to) .*)$/.exec(line) ?? [];
  return label && `${name} `.toLowerCase().startsWith(`${label} `.toLowerCase()) ? rest : line;
}

/**
 * A scenario's steps as they were set. `briefly` is for a place after the scenario's name, and `listed` gives each a
 * line, without the modeller's own concerns.
 */
export function assumed({ comparison, words, parents }: Subject<ComparedScenario>, manner: string): string {
  const scenario = leadOf(comparison);
  const { origin, name } = scenario;
  if (comparison.scenarios.length > 1)
    throw new Refusal('{assumed} describes one scenario. Write {assumed scenario=1}.');
  if (!origin) return words.say('A solution stored in the model’s file');
  const parent = parents?.get(name);
  const against = baseOf(scenario, comparison);
  const base = comparison.scenarios.length > 0 && parent === against.name ? against.frame : undefined;
  const measures = origin.steps.flatMap((step) =>
    isInclude(step) && step.scale === 1 && !step.off && !step.known && parents?.has(String(step.include))
      ? String(step.include)
      : [],
  );
  // A package of the other options need not tell their steps again.
  if (manner === 'briefly' && base && measures.length > 1 && measures.length === origin.steps.length)
    return words.say('{0} together', words.list(measures.map((one) => words.say('“{0}”', words.written(one)))));
  const lines = flattened(origin.steps).flatMap(({ step, kind }) =>
    isBlank(step) || (manner === 'listed' && kind.isTechnical)
      ? []
      : words.marked(stepForReaders(step, comparison.document, { base })).split('; '),
  );
  const brief = manner === 'briefly' && lines.length === 1 ? without(name, lines[0]) : undefined;
  const told = brief && brief !== lines[0] ? [words.translate(brief)] : lines.map(words.translate).map(capitalised);
  const text = told.join(manner === 'listed' ? '.\n' : '. ') || words.say('No change of assumption');
  return parent && !base && manner !== 'listed' ? words.say('{0}, on top of “{1}”', text, words.written(parent)) : text;
}
