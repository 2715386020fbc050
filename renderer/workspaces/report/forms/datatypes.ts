import { datatypeInWords, type Datatype } from '../../../../core/scenario/datatypes';
import type { Option } from '../../../controls/options';

const usual: Datatype[] = [
  'difpctlevel',
  'diflevel',
  'difgrowth',
  'difgdppct',
  'level',
  'growth',
  'gdppct',
  'qoq_ar',
  'yoy_ar',
  'difqoq_ar',
  'difyoy_ar',
  'baselevel',
  'basegrowth',
  'basegdppct',
];

export const datatypeOptions = (chosen: Datatype): Option<Datatype>[] =>
  [...new Set([...usual, chosen])].map((value) => ({ value, label: datatypeInWords(value) }));
