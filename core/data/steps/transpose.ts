import { z } from 'zod';
import { freeName } from '../../common/first-free';
import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { findAcross, transposeAcross, type Across } from '../across';
import { filledDown, labelsOf, leftOutWarning } from '../columns';
import { isPresent } from '../coverage';
import type { Column, Table } from '../table';
import { frequenciesOf } from './periods';
import { columnName, defineStep, keptFrequency } from './step-type';

const schema = z.strictObject({
  type: z.literal('turn'),
  unit: columnName.optional(),
  series: columnName.optional(),
  frequency: keptFrequency,
});

const mostPrinted = 2000;

const footnoteMark = /(?<=\S)(?:,? \d\d?\/){1,9}$|(?<=\p{L}{4}) ?[*†]{1,9}$/u;

/** A group's label that is written once, beside the first of its rows, goes to each of them. */
function withGroupsFilled(keys: Column[], hasFigures: boolean[]): Column[] {
  const [groups, items] = keys;
  if (groups?.type !== 'text' || items?.type !== 'text') return keys;
  const labels = groups.values.filter((label) => label !== null);
  const isGrouped =
    new Set(labels).size === labels.length &&
    hasFigures.every((has, row) => !has || items.values[row] !== null) &&
    new Set(items.values.filter((_, row) => hasFigures[row])).size < hasFigures.filter(Boolean).length;
  return isGrouped ? keys.with(0, filledDown(groups)) : keys;
}

function repeatedIn(names: readonly (string | null)[]): Set<string | null> {
  const [seen, repeated] = [new Set<string | null>(), new Set<string | null>()];
  for (const name of names) if (name !== null) (seen.has(name) ? repeated : seen).add(name);
  return repeated;
}

/**
 * The names of a printed table's rows, with none for a heading. A name that repeats gets its heading before it,
 * or else the last name above that does not repeat, as "% change" does; failing both, a number.
 */
function distinctNames(written: string[], hasFigures: boolean[]): (string | null)[] {
  const bare = written.map((name) => name.replace(footnoteMark, ''));
  const names = bare.map((name, row) => (hasFigures[row] ? name : null));
  const repeated = repeatedIn(names);
  function under(isHeading: (row: number) => boolean): (string | null)[] {
    let heading: string | undefined;
    return names.map((name, row) => {
      if (isHeading(row)) heading = bare[row];
      return heading && repeated.has(name) ? `${heading}: ${name}` : name;
    });
  }
  const [byHeading, byRow] = [under((row) => !hasFigures[row]), under((row) => !repeated.has(names[row]))];
  const taken = new Set<string>();
  const unsettled = repeatedIn(byHeading);
  const mixed = new Set(names.filter((_, row) => unsettled.has(byHeading[row])));
  return names.map((name, row) => {
    const wanted = mixed.has(name) ? byRow[row] : byHeading[row];
    if (wanted === null) return null;
    const free = freeName(wanted, (one) => taken.has(one));
    taken.add(free);
    return free;
  });
}

function ofOneFrequency(across: Across, { frequency }: z.infer<typeof schema>): Across {
  const kept = frequency ?? frequenciesOf(across.periods.map(({ period }) => period))[0];
  const periods = across.periods.filter(({ period }) => period.frequency === kept);
  if (periods.length === 0) throw new Refusal(`These data have no ${kept} columns.`);
  return { ...across, periods };
}

/** A job turns a download as it is. The window also takes tables that were laid out for print. */
function transpose(table: Table, step: z.infer<typeof schema>): Table {
  const found = findAcross(table);
  if (!found) throw new Refusal('These data do not have periods across their columns.');
  const across = ofOneFrequency(found, step);
  const hasFigures = Array.from({ length: table.rows }, (_, row) =>
    found.periods.some(({ column }) => isPresent(column, row) || column.words?.has(row)),
  );
  const keys = withGroupsFilled(across.keys, hasFigures);
  // Rows that another column tells apart are several units' series, and no names should hide that.
  const hasOtherKeys =
    step.series !== undefined &&
    keys.some(
      (key) =>
        key.type === 'text' &&
        key.name !== step.series &&
        new Set(labelsOf(key)).size > 1 &&
        repeatedIn(labelsOf(key)).size > 0,
    );
  const blank: string[] = [];
  function rename(names: string[]): (string | null)[] {
    blank.push(...names.filter((_, row) => !hasFigures[row]).map((name) => `"${name}"`));
    return distinctNames(names, hasFigures);
  }
  const time = across.periods[0].period.frequency === 'annual' ? 'year' : 'period';
  const isPrinted = step.unit === undefined && !hasOtherKeys && hasFigures.includes(true) && table.rows <= mostPrinted;
  const transposed = transposeAcross(
    table,
    { ...across, keys },
    { ...step, time, rename: isPrinted ? rename : undefined },
  );

  const firstPeriod = table.columns.findIndex(({ name }) => found.periods.some(({ column }) => column.name === name));
  const used = new Set([...keys, ...across.periods.map(({ column }) => column)].map(({ name }) => name));
  const unused = table.columns.slice(firstPeriod).filter(({ name, type }) => type === 'number' && !used.has(name));
  const headings =
    blank.length > 0 ? [`Left out ${counted(blank.length, 'row')} without figures: ${listInWords(blank, 4)}.`] : [];
  return { ...transposed, warnings: [...leftOutWarning(unused), ...transposed.warnings, ...headings] };
}

export const transposeStep = defineStep(schema, {
  words: ({ unit }) => (unit ? `Turn into a panel by ${unit}` : 'Turn into series'),
  apply: transpose,
});
