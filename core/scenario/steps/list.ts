import { z } from 'zod';
import { jointDescription, listInWords } from '../../common/words';
import { addFactors } from './add-factors';
import { calculate } from './calculate';
import { fix, unfix } from './fix';
import { include } from './include';
import { judgement } from './judgement';
import { numberInWords, surprise, type StepKind, type Wording } from './kind';
import { observe } from './observe';
import { optimise } from './optimise';
import { seek } from './seek';
import { update } from './update';

/** In the order of the window's menu. */
export const stepKinds = [update, seek, optimise, fix, unfix, calculate, include, addFactors, observe, judgement];

export const stepSchema = z.union(stepKinds.map(({ schema }) => schema as (typeof stepKinds)[number]['schema']));

export type Step = z.output<typeof stepSchema>;
export type WrittenStep = z.input<typeof stepSchema>;

export const kindOf = (step: Step) => stepKinds.find(({ key }) => key in step) as StepKind<Step>;

export const isBlank = (step: Step): boolean => kindOf(step).isBlank(step);

/** In the window a blank step does nothing, so that the other steps can be seen at work meanwhile. */
export const idleIfBlank = (step: Step): Step => (isBlank(step) ? { calculate: '' } : step);

/** A step as a phrase, such as "Carbon tax: set to 40 from 2025". In full it has the variables' names too. */
export function stepInWords(
  step: Step,
  describe: (name: string) => string,
  { inFull = false, reader }: Partial<Pick<Wording, 'inFull' | 'reader'>> = {},
): string {
  function named(names: string[]): string {
    const descriptions = names.map(describe);
    if (descriptions.every((description, i) => description === names[i]))
      return listInWords(names, inFull ? Infinity : 3);
    return jointDescription(descriptions) + (inFull && !reader ? ` [${names.join(', ')}]` : '');
  }
  function values(numbers: number[]): string {
    const all = numbers.map(numberInWords);
    return inFull || all.length < 4 ? listInWords(all) : `${all[0]} … ${all.at(-1)}`;
  }
  if (isBlank(step)) return 'Not filled in yet';
  const news =
    step.known === surprise ? ', as a surprise in each period' : step.known ? `, announced in ${step.known}` : '';
  return kindOf(step).inWords(step, { named, values, inFull, reader }) + news;
}
