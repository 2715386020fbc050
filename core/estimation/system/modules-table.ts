import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { labelsOf, lookUpColumn } from '../../data/columns';
import type { Table } from '../../data/table';
import type { WrittenModule } from './job';
import { moduleType } from './module-type';
import { readSpecification } from './specification';

const headings = ['type', 'dependent', 'independent'] as const;

const typeCalled = (word: string) => Object.entries(moduleType).find((names) => names.includes(word))?.[1];

/** A specification as OSEM lays it out, from a table that was read as text. */
export function modulesFromTable(table: Table): WrittenModule[] {
  const columns = headings.flatMap((heading) => lookUpColumn(table, heading) ?? []);
  if (columns.length < headings.length) {
    const found = listInWords(
      table.columns.map(({ name }) => name),
      8,
    );
    throw new Refusal(`A specification needs the columns ${listInWords(headings)}, but this table has ${found}.`);
  }
  const cells = columns.map(labelsOf);
  const modules = Array.from({ length: table.rows }, (_, row): WrittenModule[] => {
    const [word, dependent, right] = cells.map((column) => column[row]?.trim() ?? '');
    if (word + dependent + right === '') return [];
    const type = typeCalled(word.toLowerCase());
    if (!type)
      throw new Refusal(
        `Module ${row + 1} has the type "${word}". Write n for an estimated module, or d for an identity.`,
      );
    if (!dependent) throw new Refusal(`Module ${row + 1} has no dependent variable.`);
    // R writes an empty cell as NA.
    return [{ type, dependent, independent: right === 'NA' ? '' : right }];
  }).flat();
  if (modules.length === 0) throw new Refusal('The specification has no modules.');
  readSpecification(modules);
  return modules;
}
