import path from 'node:path';
import { Refusal } from '../common/refusal';

const advice = 'The last change was not made; everything before it is safe.';

// By SQLite's result code, the more specific first.
const explanations: [code: string, explain: (name: string) => string][] = [
  ['SQLITE_FULL', (name) => `The disk that holds ${name} is full. ${advice} Free some space and try again.`],
  ['SQLITE_IOERR', (name) => `The disk that holds ${name} is full or cannot be reached. ${advice}`],
  ['SQLITE_READONLY_DBMOVED', (name) => `${name} was moved or replaced while it was open. Open it again.`],
  ['SQLITE_READONLY', (name) => `${name} is read-only. Save a copy, and work on that.`],
  ['SQLITE_BUSY', (name) => `Another program is writing to ${name}. Try again when it has finished.`],
  ['SQLITE_CANTOPEN', (name) => `${name} cannot be opened. Check that its folder exists and may be written to.`],
  ['SQLITE_CORRUPT', (name) => `${name} is damaged. Open a backup or an earlier copy.`],
  ['SQLITE_NOTADB', (name) => `${name} is not a Ceteris project.`],
];

/** Runs work on the file, and turns SQLite's failures into sentences. */
export function explainingFaults<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = String((error as { code?: unknown }).code);
    const explain = explanations.find(([prefix]) => code.startsWith(prefix))?.[1];
    throw explain ? new Refusal(explain(path.basename(file))) : error;
  }
}
