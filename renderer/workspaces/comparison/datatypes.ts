import { datatypeInWords, sideOf, type Datatype } from '../../../core/scenario/datatypes';
import { nameInSentence } from '../../../core/scenario/views/scope';
import type { Option } from '../../controls/options';

const usual: Datatype[] = ['difpctlevel', 'diflevel', 'difgrowth', 'difgdppct', 'level', 'growth', 'gdppct'];
const quarterly: Datatype[] = ['qoq_ar', 'yoy_ar', 'difqoq_ar', 'difyoy_ar'];
const ofAgainst: Datatype[] = ['baselevel', 'basegrowth', 'basegdppct'];

/** The datatypes in plain words. `against` is left out where a scenario is shown alone. */
export function datatypeOptions(against: string | undefined, isQuarterly: boolean): Option<Datatype>[] {
  const all: Datatype[] = isQuarterly
    ? [...usual, ...quarterly, ...ofAgainst, 'baseqoq_ar', 'baseyoy_ar']
    : [...usual, ...ofAgainst];
  return all
    .filter((datatype) => against !== undefined || sideOf(datatype) === 'scenario')
    .map((value) => ({ value, label: datatypeInWords(value, against && nameInSentence(against)) }));
}
