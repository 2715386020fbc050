import { Refusal } from '../../core/common/refusal';
import { listInWords } from '../../core/common/words';
import { kindInWords, variableKinds, type VariableKind } from '../../core/data/variable-kinds';

export const kindOptions = variableKinds.map((value) => ({ value, label: kindInWords[value].label }));

/** The kind that a cell names. Its first letters are enough. */
export function kindTyped(text: string): VariableKind {
  const fitting = variableKinds.filter((kind) => kind.startsWith(text.trim().toLowerCase()));
  if (fitting.length === 1) return fitting[0];
  throw new Refusal(`“${text}” is not a kind. Type ${listInWords(variableKinds, Infinity, 'or')}.`);
}
