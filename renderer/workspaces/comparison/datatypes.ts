import { nameInSentence } from '../../../core/scenario/comparison';
import { datatypeInWords, datatypesOffered, sideOf, type Datatype } from '../../../core/scenario/datatypes';
import type { Option } from '../../controls/options';

/** The datatypes in plain words. `against` is left out where a scenario is shown alone. */
export function datatypeOptions(against: string | undefined, isQuarterly: boolean): Option<Datatype>[] {
  return datatypesOffered(!isQuarterly)
    .filter((datatype) => against !== undefined || sideOf(datatype) === 'scenario')
    .map((value) => ({ value, label: datatypeInWords(value, against && nameInSentence(against)) }));
}
