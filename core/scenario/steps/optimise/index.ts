import { listInWords } from '../../../common/words';
import { datatypeInWords, datatypes, sideOf } from '../../datatypes';
import { indexesIn } from '../../periods';
import { defineStep, numberInWords, type Wording } from '../kind';
import { timeInWords } from '../time';
import { instrumentsOf } from './instruments';
import { planBestPolicy } from './plan';
import { againstInWords, builtOn, instrumentsIn, movedBy, optimiseSchema, type OptimiseStep } from './schema';

function inWords(step: OptimiseStep, { named, values, inFull }: Wording): string {
  const targets = step.optimise.map((aim) => {
    const { variable, target, weight, datatype } = aim;
    const wanted = typeof target === 'number' ? [target] : Object.values(target).flatMap((value) => value ?? []);
    const measure = datatype === datatypes.level ? '' : ` (${datatypeInWords(datatype, againstInWords(aim))})`;
    const weighted = inFull ? ` with the weight ${weight}` : '';
    return `${named([variable])} near ${values(new Set(wanted).size === 1 ? wanted.slice(0, 1) : wanted)}${measure}${weighted}`;
  });
  const instruments = instrumentsIn(step).map((instrument) => {
    const { start = step.start ?? '-0', end = step.end ?? '-1', min, max, changeWeight } = instrument;
    const terms = [
      (start !== '-0' || end !== '-1') && timeInWords({ start, end }),
      min !== undefined && `at least ${numberInWords(min)}`,
      max !== undefined && `at most ${numberInWords(max)}`,
      inFull && changeWeight > 0 && `its changes with the weight ${changeWeight}`,
    ].filter(Boolean);
    return named(movedBy(instrument).map(([name]) => name)) + (terms.length > 0 ? ` (${terms.join(', ')})` : '');
  });
  return `The path of ${listInWords(instruments)} that best keeps ${listInWords(targets)}`;
}

export const optimise = defineStep({
  key: 'optimise',
  schema: optimiseSchema,
  label: 'Find the best policy',
  hint: 'Weigh several aims, and find the path of the instruments that serves them best',
  blank: ([start]) => ({ optimise: [{ variable: '' }], instruments: [''], start }),
  isBlank: (step) =>
    step.optimise.some(({ variable }) => variable === '') || instrumentsIn(step).some(({ move }) => move === ''),
  inWords,
  aims: (step) => step.optimise.map(({ variable }) => variable),
  values: (step, _, describe) =>
    step.optimise.map(({ variable, weight }, i) => ({
      line: i + 1,
      label: `Weight on ${describe(variable)}`,
      value: weight,
      operator: '*',
    })),
  withValue: (step, weight, line = 0) =>
    step.optimise[line - 1] && {
      ...step,
      optimise: step.optimise.with(line - 1, { ...step.optimise[line - 1], weight }),
    },
  changes: (step, setup) =>
    instrumentsOf(step, setup).flatMap(({ moved, span }) =>
      moved.map(({ name }) => ({ name, periods: indexesIn(span), how: 'found' })),
    ),
  comparedWith: (step) =>
    step.optimise
      .filter(({ datatype, against }) => sideOf(datatype) !== 'scenario' && against !== builtOn)
      .map(({ against }) => against),
  needsSolution: true,
  apply(solution, step, run) {
    const { frame, plan } = planBestPolicy(solution, step, run);
    run.planned(plan);
    return frame;
  },
});
