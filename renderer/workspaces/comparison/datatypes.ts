import { nameInSentence } from '../../../core/scenario/comparison';
import { datatypeInWords, datatypesOffered, sideOf, type Datatype } from '../../../core/scenario/datatypes';
import type { Option } from '../../controls/options';

/** The datatypes in plain words. `against` is left out where a scenario is shown alone. One that was `saved` stays on offer. */
export function datatypeOptions(against: string | undefined, isAnnual: boolean, saved?: Datatype): Option<Datatype>[] {
  const words = (value: Datatype): string => datatypeInWords(value, against && nameInSentence(against));
  const offered = datatypesOffered(isAnnual);
  const all =
    saved && !offered.includes(saved) ? [...offered.filter((one) => words(one) !== words(saved)), saved] : offered;
  return all
    .filter((one) => against !== undefined || sideOf(one) === 'scenario')
    .map((value) => ({ value, label: words(value) }));
}
